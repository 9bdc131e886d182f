/** What an argument, or a part of one, may be. Several fields together are a union. */
export interface Shape {
  /** A parameter's name. */
  readonly name?: string;
  readonly number?: true;
  readonly flag?: true;
  readonly text?: true;
  readonly choices?: readonly string[];
  readonly vector?: true;
  readonly series?: true;
  /** A list of these. */
  readonly items?: Shape;
  /** An object that holds these under any names. */
  readonly entries?: Shape;
  /** An object with these keys. */
  readonly keys?: Readonly<Record<string, Shape>>;
  /** That object is one of options, in which a key that nothing reads is likely a slip. */
  readonly options?: true;
  /** Something that is not checked: a function, a fit, another library's object. */
  readonly other?: true;
  /** It takes all further arguments. */
  readonly rest?: true;
  /** Its series need not be on the same dates: the function's doc comment has the tag `@unpaired`. */
  readonly unpaired?: true;
}
