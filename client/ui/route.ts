// Routes live in the hash and every other URL is relative, so the game works under any path.
import { signal } from '@preact/signals';
import type { TeamSize } from '../../shared/protocol/queue.ts';
import { hashParts } from './hash-parts.ts';

export type Route =
  | { readonly page: 'front' | 'search' }
  | { readonly page: 'find'; readonly teamSize: TeamSize; readonly party?: string }
  | { readonly page: 'room'; readonly id: string; readonly watch: boolean }
  | { readonly page: 'replay'; readonly id?: string; readonly seconds?: number }
  | { readonly page: 'open'; readonly code: string }
  | { readonly page: 'learn'; readonly id?: string };

export const SERVER_URL = new URL('.', location.href).href;

function parseRoute(hash: string): Route {
  const [page, id, view] = hashParts(hash);
  if (page === 'room' && id) return { page, id, watch: view === 'watch' };
  if (page === 'find') return id === '2' ? { page, teamSize: 2, party: view || undefined } : { page, teamSize: 1 };
  if (page === 'replay')
    return { page, id: id || undefined, seconds: /^\d{1,9}$/.test(view) ? Number(view) : undefined };
  if (page === 'open') return { page, code: id ?? '' };
  if (page === 'learn') return { page, id: id || undefined };
  return { page: page === 'search' ? page : 'front' };
}

export const route = signal(parseRoute(location.hash));
addEventListener('hashchange', () => (route.value = parseRoute(location.hash)));

export function roomHash(id: string, watch = false): string {
  return `#/room/${id}${watch ? '/watch' : ''}`;
}

export function findHash({ teamSize, party }: { teamSize: TeamSize; party?: string }): string {
  return `#/find/${teamSize}${party ? `/${party}` : ''}`;
}

export function replayHash(id: string, seconds?: number): string {
  return `#/replay/${id}${seconds === undefined ? '' : `/${seconds}`}`;
}

/** For a pattern, a find or a search. */
export function openHash(code: string): string {
  return `#/open/${code}`;
}

export function learnHash(puzzleId = ''): string {
  return `#/learn/${puzzleId}`;
}

export function navigate(hash: string): void {
  location.hash = hash;
}

/** Goes there in place of this page, so that Back skips it. */
export function redirect(hash: string): void {
  location.replace(hash);
}

/** A link to give to someone else. */
export function linkTo(hash: string): string {
  return SERVER_URL + hash;
}
