import type { ImageSource } from './image-source';

const SPLIT =
  /^(.*[-_ ])?(train(ing)?|val(id(ation)?)?|dev|eval(uation)?|test(ing)?|holdout)([-_ ]?(set|data|images|\d+))?$/i;
const NUMBER = /^\d{1,6}$/;

type Labels = Pick<ImageSource, 'labels' | 'classNames' | 'warnings'>;

const foldersOf = (name: string): string[] => name.split('/').slice(0, -1);
const namesAt = (paths: string[][], depth: number): string[] => [
  ...new Set(paths.flatMap((path) => path[depth] ?? [])),
];
const list = (names: string[]): string =>
  `${names
    .slice(0, 4)
    .map((name) => JSON.stringify(name))
    .join(', ')}${names.length > 4 ? ' and more' : ''}`;

/** The depth of the class folders: below any that split the data, and any single one around all the others. */
function classDepth(paths: string[][]): number {
  for (let depth = 0; ; depth++) {
    const names = namesAt(paths, depth);
    const isWrapper = names.length === 1 && !NUMBER.test(names[0]) && paths.every((path) => path.length > depth + 1);
    const splits = names.filter((name) => SPLIT.test(name));
    // One class may well be called "train" or "bullet train". Beside a second such name, it is none.
    const isSplit = splits.length > 0 && (splits.length === names.length || (splits.length > 1 && names.length <= 4));
    if (!isWrapper && !isSplit) return depth;
  }
}

/** Says so if every class folder has the same subfolders, which may be the real classes. */
function doubtsOf(paths: string[][], depth: number, classNames: string[]): string[] {
  const inner = namesAt(paths, depth + 1);
  if (classNames.length < 2 || inner.length < 2 || inner.some((name) => SPLIT.test(name))) return [];
  const pairs = new Set(paths.map((path) => path.slice(depth, depth + 2).join('/')));
  if (pairs.size !== classNames.length * inner.length) return [];
  return [
    `The folders ${list(classNames)} are taken for the classes, though each holds ${list(inner)}. If those are the classes, give one of the outer folders.`,
  ];
}

/**
 * The classes of the images `names`, from the folders of all that are `listed`. Folders named by numbers are those
 * classes. Other names are numbered in sorted order, as in torchvision.
 *
 * @param isTopLevel - Takes the outermost folders for the classes, whatever their names.
 */
export function folderLabels(names: string[], listed: string[], isTopLevel: boolean): Labels {
  const paths = listed.map(foldersOf);
  const depth = isTopLevel ? 0 : classDepth(paths);
  const found = namesAt(paths, depth);
  const loose = listed.filter((_, index) => paths[index].length <= depth);
  if (loose.length > 0) {
    const warning = `The folders ${list(found)} give no labels, since ${loose.length} image(s) lie outside them: ${list(loose)}.`;
    return { warnings: found.length > 1 ? [warning] : [] };
  }
  const classNames = found.sort();
  const classOf = (name: string): string => foldersOf(name)[depth];
  const warnings = doubtsOf(paths, depth, classNames);
  if (classNames.every((name) => NUMBER.test(name))) {
    return { warnings, labels: Int32Array.from(names, (name) => Number(classOf(name))) };
  }
  const numbers = new Map(classNames.map((name, label) => [name, label]));
  return { warnings, classNames, labels: Int32Array.from(names, (name) => numbers.get(classOf(name))!) };
}
