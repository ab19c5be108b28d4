import { version } from '../../package.json';
import type { Provenance, Settings } from './report';

/** Only numbers, switches and lists of numbers: a string may name the user's files. */
export function plainSettings(values: object): Settings {
  const isPlain = (value: unknown): boolean =>
    typeof value === 'boolean' || [value].flat().every((each) => Number.isFinite(each));
  return Object.fromEntries(Object.entries(values).filter(([, value]) => isPlain(value) && String(value) !== ''));
}

/** How a report came about. `transform` is absent if none was audited. */
export function describeProvenance(settings: object, transform?: { trainingNotes?: object }): Provenance {
  const notes: Record<string, unknown> = { ...transform?.trainingNotes };
  const recipe = notes.recipe ?? notes.layer;
  return {
    date: new Date().toISOString().slice(0, 10),
    version,
    ...(transform && {
      transform: {
        recipe: typeof recipe === 'string' ? recipe : 'not recorded',
        settings: { ...plainSettings(Object(notes.settings)), ...plainSettings(notes) },
      },
    }),
    settings: plainSettings(settings),
  };
}
