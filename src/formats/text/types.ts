import type { InputError } from '../../base/errors.js';

export interface NumberRange {
  min?: number;
  max?: number;
}

export interface Row {
  /** In the file, counting from 1. */
  line: number;
  /** Undefined where the cell is blank or the table lacks the column. */
  text(column: string): string | undefined;
  /** As the file spells it; undefined where the table lacks the column. */
  heading(column: string): string | undefined;
  /** In the unit that ends the column's name, whichever the file's heading states. Throws where the cell is blank. */
  number(column: string, range?: NumberRange): number;
  optionalNumber(column: string, range?: NumberRange): number | undefined;
  /** An error that names the file and this line. */
  error(cause: string): InputError;
}

/** A column that holds something, and that no one asked for. */
export interface UnreadColumn {
  /** Empty where it has none. */
  heading: string;
  /** The canonical name of the column just before it, if that one is read. */
  after?: string;
  /** One for each row. */
  cells: string[];
}

export interface Table {
  name: string;
  /** Those found, by their canonical names. */
  columns: string[];
  /** Never empty. */
  rows: Row[];
  unread: UnreadColumn[];
  warnings: string[];
  /** An error that names the file and the header's line. */
  error(cause: string): InputError;
}
