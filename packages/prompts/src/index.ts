export type { ChatMessage, ChatOptions, ContentPart, ToolCall } from './chat/chat-message';
export { ChatTemplate, type RenderedChat } from './chat/chat-template';
export { encodePrompt, type EncodedPrompt, type EncodePromptOptions, type Prompt } from './encode-prompt';
export { padBatch, type PadBatchOptions, type PaddedBatch } from './pad-batch';
export { StreamDecoder, type StreamDecoderOptions } from './stream-decoder';
export type { TextRun } from './text-run';
export { Tokenizer, type DecodeOptions, type EncodeOptions, type TokenizedText } from './tokenizer/tokenizer';
export type { TokenizerFiles, VocabularyFiles } from './tokenizer/tokenizer-files';
export type { SourcedToken } from './tokenizer/encode-runs';
