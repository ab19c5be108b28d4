import { z } from 'zod';
import { commonFields, MAX_CHOICES, unsupported, withoutNulls } from '../api/request';

export const ONLY_TEXT = 'only text can be protected';
const NOT_OFFERED = 'is not offered by the proxy';

/** A field that changes nothing in a reply. It is accepted, and goes no further. */
export const dropped = z.unknown().optional();

/** A JSON schema. */
export const jsonSchema = z.record(z.string(), z.unknown());
export const topLogprobs = z.int().min(0).max(20).optional();
export const reasoningEffort = z.enum(['none', 'minimal', 'low', 'medium', 'high', 'xhigh', 'max']).optional();
export const verbosity = z.enum(['low', 'medium', 'high']).optional();

/** The fields that say who asks, and how a host should keep the request. None of them goes upstream. */
export const accountFields = {
  user: dropped,
  safety_identifier: dropped,
  prompt_cache_key: dropped,
  prompt_cache_retention: dropped,
  metadata: dropped,
  service_tier: dropped,
  store: dropped,
};

/** An object in which null means absent, and an unknown field is an error. */
export function fields<Shape extends z.ZodRawShape>(shape: Shape): z.ZodType<z.output<z.ZodObject<Shape>>> {
  return z.preprocess(withoutNulls, z.strictObject(shape));
}

const proxyFields = {
  ...commonFields,
  ...accountFields,
  logit_bias: unsupported('its token ids would tell the host something that cannot be protected', {}),
};

export interface Message {
  role: 'system' | 'user' | 'assistant' | 'tool';
  content: string;
  name?: string;
  reasoning_content?: string;
  tool_calls?: { id: string; type: 'function'; function: { name: string; arguments: string } }[];
  tool_call_id?: string;
}

export interface Tool {
  type: 'function';
  function: { name: string; description?: string; parameters?: Record<string, unknown>; strict?: boolean };
}

const responseFormat = z
  .preprocess(
    withoutNulls,
    z.discriminatedUnion('type', [
      z.strictObject({ type: z.enum(['text', 'json_object']) }),
      z.strictObject({
        type: z.literal('json_schema'),
        json_schema: fields({
          name: z.string().default('reply'),
          description: z.string().optional(),
          schema: jsonSchema,
          strict: z.boolean().optional(),
        }),
      }),
    ]),
  )
  .transform((format) => (format.type === 'text' ? undefined : format))
  .optional();

const chatFields = {
  ...proxyFields,
  max_completion_tokens: commonFields.max_tokens,
  tool_choice: z
    .union(
      [
        z.enum(['auto', 'none', 'required']),
        fields({ type: z.literal('function'), function: fields({ name: z.string() }) }),
      ],
      'must be "auto", "none", "required" or one function',
    )
    .optional(),
  parallel_tool_calls: z.boolean().optional(),
  response_format: responseFormat,
  logprobs: z.boolean().optional(),
  top_logprobs: topLogprobs,
  reasoning_effort: reasoningEffort,
  verbosity,
  chat_template_kwargs: z
    .preprocess(withoutNulls, z.record(z.string(), z.union([z.string(), z.number(), z.boolean()])))
    .optional(),
  modalities: unsupported(ONLY_TEXT, ['text']),
};

/** A chat, whichever route it came by. */
export interface ChatRequest extends z.output<z.ZodObject<typeof chatFields>> {
  messages: Message[];
  tools?: Tool[];
  prediction?: { type: 'content'; content: string };
}

/**
 * The schema of a chat. Unless `isStrict`, a message's unknown fields are dropped, and a tool's stay for the template,
 * where they are transformed.
 */
export function chatRequest(isStrict: boolean): z.ZodType<ChatRequest> {
  const object = <Shape extends z.ZodRawShape>(shape: Shape): ReturnType<typeof fields<Shape>> =>
    isStrict ? fields(shape) : z.preprocess(withoutNulls, z.object(shape));
  const textPart = object({ type: z.literal('text'), text: z.string(), cache_control: dropped, annotations: dropped });
  const content = z
    .union([z.string(), z.array(textPart)], ONLY_TEXT)
    .transform((given) => (Array.isArray(given) ? given.map(({ text }) => text).join('\n') : given));

  const toolCall = object({
    id: z.string(),
    type: z.literal('function').optional(),
    function: object({ name: z.string(), arguments: z.string(), parsed_arguments: dropped }),
    index: dropped,
  }).transform(({ id, function: call }) => ({
    id,
    type: 'function' as const,
    function: { name: call.name, arguments: call.arguments },
  }));

  const message = object({
    role: z.enum(['system', 'developer', 'user', 'assistant', 'tool']),
    content: content.optional(),
    name: z.string().optional(),
    reasoning: z.string().optional(),
    reasoning_content: z.string().optional(),
    refusal: z.string().optional(),
    tool_calls: z.array(toolCall).optional(),
    tool_call_id: z.string().optional(),
    audio: unsupported(ONLY_TEXT),
    function_call: unsupported('is replaced by tool_calls'),
    // SDKs leave these on a reply.
    annotations: dropped,
    parsed: dropped,
    provider_specific_fields: dropped,
    cache_control: dropped,
  }).transform(({ role, content, refusal, name, tool_calls, tool_call_id, ...rest }): Message => {
    const reasoning_content = rest.reasoning_content || rest.reasoning;
    return {
      role: role === 'developer' ? 'system' : role,
      content: content || refusal || '',
      ...(name !== undefined && { name }),
      ...(reasoning_content && { reasoning_content }),
      ...(tool_calls?.length && { tool_calls }),
      ...(tool_call_id !== undefined && { tool_call_id }),
    };
  });

  const definition = {
    name: z.string(),
    description: z.string().optional(),
    parameters: jsonSchema.optional(),
    strict: z.boolean().optional(),
  };
  const tool = object({
    type: z.literal('function'),
    function: isStrict ? fields(definition) : z.preprocess(withoutNulls, z.looseObject(definition)),
  });

  return z
    .strictObject({
      ...chatFields,
      messages: z.array(message).min(1).max(1024),
      tools: z.array(tool).max(128).optional(),
      prediction: fields({ type: z.literal('content'), content }).optional(),
    })
    .refine(
      ({ tools = [], tool_choice: choice }) =>
        typeof choice === 'object'
          ? tools.some((offered) => offered.function.name === choice.function.name)
          : choice !== 'required' || tools.length > 0,
      { path: ['tool_choice'], error: 'asks for a tool that "tools" lacks. Add the tool there' },
    );
}

const ids = z.array(z.int().nonnegative()).min(1);
const several = <Item extends z.ZodType>(item: Item): z.ZodArray<Item> => z.array(item).min(1).max(MAX_CHOICES);
const onePrompt = z.union([z.string(), ids.transform((inputIds) => ({ inputIds }))]);

export const completionRequest = z.strictObject({
  ...proxyFields,
  prompt: z.union(
    [onePrompt.transform((prompt) => [prompt]), several(onePrompt)],
    `must be text, token ids, or a list of up to ${MAX_CHOICES} of those`,
  ),
  response_format: responseFormat,
  logprobs: z.preprocess((given) => (given === false ? undefined : given), topLogprobs).optional(),
  best_of: unsupported(NOT_OFFERED, 1),
  echo: unsupported(NOT_OFFERED, false),
  suffix: unsupported(NOT_OFFERED, ''),
});

export type CompletionRequest = z.infer<typeof completionRequest>;
