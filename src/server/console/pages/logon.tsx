/** Logging on, and changing a password. */
import type { Values } from '../address.js';
import type { Answer } from '../answers.js';
import { api, Refused, send, useAnswer } from '../calls.js';
import { Field, Form } from '../parts/fields.js';
import { Brand, Notice, Page, type View } from '../parts/page.js';

type Begin = (session: Answer<'session'>) => void;

const FIRST_USER_LOOK_MS = 2000;

export function Door({ title, children }: { title: string; children: View }): View {
  return (
    <main class="door">
      <Brand />
      <Page title={title}>{children}</Page>
    </main>
  );
}

function FirstUser(): View {
  if (useAnswer<{ hasUsers: boolean }>(api`setup`, FIRST_USER_LOOK_MS).data?.hasUsers !== false) return null;
  return (
    <Notice tone="warn">
      This site has no users yet. In the site's folder, run:
      <pre>jobstream user add YOURID --role operator,submitter --access ALL</pre>
      It prints a temporary password.
    </Notice>
  );
}

export function Logon({ begin, hasEnded }: { begin: Begin; hasEnded: boolean }): View {
  return (
    <Door title="Log on">
      {hasEnded ? <Notice tone="warn">Your session has ended. Log on to go on.</Notice> : <FirstUser />}
      <Form verb="Log on" send={(values) => send<Answer<'session'>>(api`session`, values).then(begin)}>
        <Field label="User ID" name="user" autocomplete="username" required autofocus />
        <Field label="Password" name="password" type="password" autocomplete="current-password" required />
      </Form>
    </Door>
  );
}

export function PasswordForm({ begin }: { begin: Begin }): View {
  const change = async ({ again, ...passwords }: Values): Promise<void> => {
    if (again !== passwords.new) throw new Refused([{ code: 'MISTYPED', message: 'the two new passwords differ' }]);
    begin(await send(api`session/password`, passwords));
  };
  const secret = { type: 'password', autocomplete: 'new-password', required: true } as const;
  return (
    <Form verb="Change password" send={change}>
      <Field {...secret} label="Present password" name="old" autocomplete="current-password" autofocus />
      <Field {...secret} label="New password" name="new" hint="At least 15 characters. A few words will do." />
      <Field {...secret} label="Type it again" name="again" />
    </Form>
  );
}
