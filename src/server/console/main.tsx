/** The console: who is logged on, the menu, and the page that the address names. */
import { render } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { go, hrefOf, useAddress } from './address.js';
import type { Answer } from './answers.js';
import { api, holdSession, request, SESSION_ENDED, send, useWork } from './calls.js';
import { clearDrafts } from './drafts.js';
import { useKeys } from './keys.js';
import { Door, Logon, PasswordForm } from './pages/logon.js';
import { Brand, Empty, Page, Problems, type View } from './parts/page.js';
import { SECTIONS } from './sections.js';
import { Viewer } from './viewer.js';

type Session = Answer<'session'>;

const THEME = 'jobstream-theme';

function applyTheme(): void {
  document.documentElement.style.colorScheme = localStorage.getItem(THEME) ?? '';
}

function switchTheme(): void {
  const system = matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light';
  if ((localStorage.getItem(THEME) ?? system) !== system) localStorage.removeItem(THEME);
  else localStorage.setItem(THEME, system === 'dark' ? 'light' : 'dark');
  applyTheme();
}

/** A fresh page holds nothing of the last user's. */
async function logOff(): Promise<void> {
  clearDrafts();
  // Whoever logged on last in this browser is the one to log off.
  holdSession(await (await request(api`session`)).json());
  await send(api`session`, {}, 'DELETE');
  location.replace('/');
}

function Shell({ session, begin }: { session: Session; begin: (session: Session) => void }): View {
  const { section, name, query } = useAddress();
  const open = SECTIONS.filter(({ roles }) => roles.some((role) => session.roles.includes(role)));
  const chosen = open.find(({ path }) => section === '' || path === section);
  const Shown = name ? chosen?.one : chosen?.list;
  const main = useRef<HTMLElement>(null);
  const page = `${section}/${name}`;
  const leaving = useWork();
  useKeys();
  useLayoutEffect(() => {
    if (page) main.current?.focus({ preventScroll: true });
    scrollTo(0, 0);
  }, [page]);
  const changed = (renewed: Session): void => {
    begin(renewed);
    go('#/');
  };
  return (
    <div class="shell">
      <nav aria-label="Sections">
        <Brand />
        {open.map(
          ({ path, menu }) =>
            menu && (
              <a href={hrefOf(path)} aria-current={path === chosen?.path ? 'page' : undefined} data-key={menu[1]}>
                {menu[0]}
              </a>
            ),
        )}
        <footer>
          <p>
            <b>{session.user}</b> <span class="dim">{session.roles.join(', ')}</span>
          </p>
          <a href={hrefOf('password')}>Change password</a>
          <button type="button" onClick={switchTheme}>
            Light or dark
          </button>
          <button type="button" onClick={() => leaving.attempt(logOff)}>
            Log off
          </button>
          <Problems of={leaving.problems} />
        </footer>
      </nav>
      <main ref={main} tabIndex={-1}>
        {section === 'password' ? (
          <Page title="Change password" about="This ends your other sessions">
            <div class="narrow">
              <PasswordForm begin={changed} />
            </div>
          </Page>
        ) : Shown ? (
          <Shown key={page} name={name} query={query} />
        ) : (
          <Page title="No such page">
            <Empty>There is no such page, or it is not for your role.</Empty>
          </Page>
        )}
      </main>
    </div>
  );
}

function Console({ first }: { first: Session | undefined }): View {
  const [state, setState] = useState({ session: first, hasEnded: false });
  const { session, hasEnded } = state;
  const begin = (begun: Session): void => setState({ session: begun, hasEnded: false });
  useEffect(() => {
    const end = (): void => setState({ session: undefined, hasEnded: true });
    addEventListener(SESSION_ENDED, end);
    return () => removeEventListener(SESSION_ENDED, end);
  }, []);
  if (!session) return <Logon begin={begin} hasEnded={hasEnded} />;
  holdSession(session);
  if (session.mustChangePassword) {
    return (
      <Door title="Choose your own password">
        <PasswordForm begin={begin} />
      </Door>
    );
  }
  return (
    <Viewer.Provider value={session}>
      <Shell session={session} begin={begin} />
    </Viewer.Provider>
  );
}

applyTheme();
const first: Session | undefined = await request(api`session`).then(
  (response) => response.json(),
  () => undefined,
);
render(<Console first={first} />, document.body);
