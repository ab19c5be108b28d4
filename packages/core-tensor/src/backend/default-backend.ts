import { sharedState } from '../shared-state';
import type { Backend } from './backend';
import { EagerBackend } from './eager-backend';

const shared = sharedState<{ defaultBackend: Backend }>();

/** The backend for calls that are given none: compiled once `@sg/backend-onnx` is imported, and eager before. */
export function defaultBackend(): Backend {
  return (shared.defaultBackend ??= new EagerBackend());
}

/** Replaces the {@link defaultBackend}. */
export function setDefaultBackend(backend: Backend): void {
  shared.defaultBackend = backend;
}
