export const PROJECT_EXTENSION = '.forestwave';

const INTO_PROJECT = /^(.*\.forestwave)[\\/](files[\\/].+)$/is;

export const isProjectName = (path: string): boolean => path.toLowerCase().endsWith(PROJECT_EXTENSION);

/** The two halves of a path such as `lahti.forestwave/files/forest.tif`; undefined for any other path. */
export function splitAtProject(path: string): { project: string; inner: string } | undefined {
  const [, project, inner] = INTO_PROJECT.exec(path) ?? [];
  return project ? { project, inner: inner.replaceAll('\\', '/') } : undefined;
}
