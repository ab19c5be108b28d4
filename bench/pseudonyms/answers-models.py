"""Runs published models for answers.ts with transformers: a JSON list of inputs on stdin, one output a line on stdout."""

import json
import sys

import torch
import transformers

task, name = sys.argv[1:]
inputs = json.load(sys.stdin)
tokenizer = transformers.AutoTokenizer.from_pretrained(name)
torch.set_grad_enabled(False)


def answer(model, question, context):
    """The best span of at most 30 tokens in the context."""
    encoded = tokenizer(question, context, truncation="only_second", max_length=512, return_offsets_mapping=True)
    output = model(input_ids=torch.tensor([encoded["input_ids"]]))
    outside = torch.tensor([0.0 if part == 1 else -1e4 for part in encoded.sequence_ids()])
    scores = (output.start_logits[0] + outside)[:, None] + (output.end_logits[0] + outside)[None, :]
    allowed = torch.ones_like(scores, dtype=torch.bool).triu().tril(29)
    start, end = divmod(int(scores.masked_fill(~allowed, -1e9).argmax()), len(scores))
    return context[encoded["offset_mapping"][start][0] : encoded["offset_mapping"][end][1]]


def emit(outputs):
    for output in outputs:
        print(json.dumps(output), flush=True)


if task == "answer":
    model = transformers.AutoModelForQuestionAnswering.from_pretrained(name).eval()
    emit(answer(model, *texts) for texts in inputs)
elif task == "classify":
    model = transformers.AutoModelForSequenceClassification.from_pretrained(name).eval()
    for at in range(0, len(inputs), 16):
        batch = tokenizer([text for (text,) in inputs[at : at + 16]], padding=True, return_tensors="pt")
        logits = model(input_ids=batch["input_ids"], attention_mask=batch["attention_mask"]).logits
        emit(str(label) for label in logits.argmax(-1).tolist())
else:
    model = transformers.AutoModelForCausalLM.from_pretrained(name, dtype=torch.float32).eval()
    tokenizer.padding_side = "left"
    chats = [[{"role": "user", "content": text}] for (text,) in inputs]
    batch = tokenizer.apply_chat_template(chats, add_generation_prompt=True, padding=True, return_tensors="pt", return_dict=True)
    generated = model.generate(**batch, max_new_tokens=64, do_sample=False)
    emit(tokenizer.batch_decode(generated[:, batch["input_ids"].shape[1] :], skip_special_tokens=True))
