/** Who is looking. The console only hides what they cannot do: the server decides. */
import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { Role } from '../../access/roles.js';
import type { Answer } from './answers.js';

export const Viewer = createContext<Pick<Answer<'session'>, 'user' | 'roles'>>({ user: '', roles: [] });

export function useRole(...wanted: Role[]): boolean {
  return useContext(Viewer).roles.some((role) => wanted.includes(role));
}
