/** A fault in what the user gave us. Its message is the whole report: file, place and cause, on one line. */
export class InputError extends Error {
  constructor(file: string, cause: string, line?: number, column?: number) {
    super(`${[file, line, column].filter((part) => part !== undefined).join(':')}: ${cause}`);
  }
}
