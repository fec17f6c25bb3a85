import type { OutputFile } from '../base/files.js';

async function sha256Of(content: OutputFile['content']): Promise<string> {
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', bytes as Uint8Array<ArrayBuffer>));
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join('');
}

/** A JSON file of `facts`, with checksums by which a later run knows `files` from the user's own. */
export async function recordFile(name: string, facts: object, files: readonly OutputFile[]): Promise<OutputFile> {
  const sha256: Record<string, string> = {};
  // A page that is not served securely has no digests.
  for (const file of crypto.subtle ? files : []) sha256[file.name] = await sha256Of(file.content);
  return { name, content: `${JSON.stringify({ ...facts, sha256 }, null, 2)}\n` };
}
