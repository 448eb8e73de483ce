interface FileContent {
  readonly content: Buffer;
  readonly executable: boolean;
  /** If the file is new, others may read it only if they may read this one. */
  readonly copyOf?: string;
}

export type FileState = FileContent | { readonly link: string };

/** One file that a run creates, updates or deletes. */
export interface Change {
  readonly path: string;
  readonly before: FileState | undefined;
  readonly after: FileState | undefined;
  readonly routine: boolean;
}

export function sameState(a: FileState | undefined, b: FileState | undefined): boolean {
  if (!a || !b) return a === b;
  if ("link" in a) return "link" in b && a.link === b.link;
  return "content" in b && a.executable === b.executable && a.content.equals(b.content);
}
