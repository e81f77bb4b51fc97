/** Users, for the security administrator to maintain and the auditor to read. */
import { useContext, useState } from 'preact/hooks';
import type { Role } from '../../../access/roles.js';
import type { Values } from '../address.js';
import type { Answer } from '../answers.js';
import { api, send, useAnswer } from '../calls.js';
import { Action, Download } from '../parts/action.js';
import { Field, grouped, Reason, Tick } from '../parts/fields.js';
import { Link } from '../parts/links.js';
import { Badge, Facts, Loaded, Notice, Page, type PageProps, Section, type View } from '../parts/page.js';
import { Table } from '../parts/table.js';
import { useRole, Viewer } from '../viewer.js';
import { sentence, showTime } from '../words.js';

type User = Answer<'user'>;
type Password = Answer<'newPassword'>;

const ROLE_WORDS: Readonly<Record<Role, string>> = {
  operator: 'operator: runs and schedules jobs',
  submitter: 'submitter: hands in cards',
  auditor: 'auditor: reads, and has no other role',
  admin: 'admin: maintains users, and has no other role',
};

function UserFields({ user }: { user?: User }): View {
  const lists = useAnswer<Answer<'accessList'>[]>(api`access-lists`);
  return (
    <>
      <Field label="Name" name="name" value={user?.name} />
      <Field
        label="Own SSN"
        name="ssn"
        placeholder={user?.ssnEnd ? `Ends in ${user.ssnEnd}` : undefined}
        hint="They can hand in no payroll card about it. Type none to take it away."
      />
      <fieldset>
        <legend>Roles</legend>
        {Object.entries(ROLE_WORDS).map(([role, words]) => (
          <Tick label={words} name={`role.${role}`} on={user?.roles.includes(role as Role)} />
        ))}
      </fieldset>
      <fieldset>
        <legend>Access lists</legend>
        {/* The user's own are there from the start, so that saving early takes none away. */}
        {[...new Set([...(user?.access ?? []), ...(lists.data ?? []).map(({ name }) => name)])].map((name) => (
          <Tick key={name} label={name} name={`list.${name}`} on={user?.access.includes(name)} />
        ))}
      </fieldset>
      <Field
        label="Days between password changes"
        name="days"
        type="number"
        min={1}
        value={user?.passwordDays?.toString()}
        placeholder="The site's rule"
      />
      <Reason />
    </>
  );
}

const detailsIn = (values: Values): object => ({
  name: values.name ?? '',
  roles: Object.keys(grouped(values, 'role')),
  access: Object.keys(grouped(values, 'list')),
  passwordDays: values.days ? Number(values.days) : null,
  ssn: values.ssn === 'none' ? null : values.ssn || undefined,
  reason: values.reason,
});

const TemporaryPassword = ({ of }: { of: Password | undefined }): View =>
  of && (
    <Notice tone="good">
      The temporary password of {of.id} is <code>{of.temporaryPassword}</code>. It is shown only this once.
    </Notice>
  );

const stateOf = ({ state, lockedUntil }: User): View => (
  <Badge
    of={lockedUntil ? `${state.toLowerCase()}, locked` : state.toLowerCase()}
    tone={lockedUntil ? 'held' : undefined}
  />
);

export function UsersPage(): View {
  const [password, setPassword] = useState<Password>();
  const add = (values: Values): Promise<void> =>
    send<Password>(api`users`, { id: values.id, ...detailsIn(values) }).then(setPassword);
  const actions = (
    <>
      <Download path={api`audit/users`}>Print the listing</Download>
      {useRole('admin') && (
        <Action verb="Add user" tone="primary" send={add}>
          <Field label="User ID" name="id" required hint="3 to 8 letters or digits, a letter first." />
          <UserFields />
        </Action>
      )}
    </>
  );
  return (
    <Page title="Users" actions={actions}>
      <TemporaryPassword of={password} />
      <Loaded of={useAnswer<User[]>(api`users`)}>
        {(users) => (
          <Table
            rows={users}
            columns={{
              User: ({ id }) => <Link to="users" name={id} />,
              Name: ({ name }) => name,
              Roles: ({ roles }) => roles.join(', '),
              'Access lists': ({ access }) => <span class="wraps">{access.join(', ')}</span>,
              State: stateOf,
              Password: (user) => user.password,
              'Last logon': ({ lastLogon }) => showTime(lastLogon),
            }}
          />
        )}
      </Loaded>
    </Page>
  );
}

/** Each may also be set for a day to come, after the other has taken effect. */
function verbsFor({ state, revokeOn, resumeOn }: Answer<'userRecord'>): string[] {
  if (revokeOn || resumeOn) return ['revoke', 'resume'];
  return state === 'ACTIVE' ? ['revoke'] : ['resume'];
}

export function UserPage({ name }: PageProps): View {
  const asked = useAnswer<Answer<'userRecord'>>(api`users/${name}`);
  const [password, setPassword] = useState<Password>();
  // Nobody changes their own state.
  const isOwn = useContext(Viewer).user === asked.data?.id;
  const actions = useRole('admin') && asked.data && (
    <>
      <Action verb="Change" on={name} send={(values) => send(api`users/${name}`, detailsIn(values), 'PATCH')}>
        <UserFields user={asked.data} />
      </Action>
      {asked.data.state === 'ACTIVE' && (
        <Action
          verb="Reset"
          on={name}
          send={(values) => send<Password>(api`users/${name}/reset`, values).then(setPassword)}
        >
          <p>This unlocks them, ends their sessions and gives them a temporary password.</p>
          <Reason />
        </Action>
      )}
      {(isOwn ? [] : verbsFor(asked.data)).map((verb) => (
        <Action verb={sentence(verb)} on={name} send={(values) => send(api`users/${name}/${verb}`, values)}>
          <Reason required />
          <Field label="On" name="on" type="date" hint="Now, if left empty." />
        </Action>
      ))}
    </>
  );
  return (
    <Page title={name} about={asked.data && [stateOf(asked.data), ' ', asked.data.name]} actions={actions}>
      <TemporaryPassword of={password} />
      <Loaded of={asked}>
        {(user) => (
          <>
            <Facts
              of={{
                Roles: user.roles.join(', '),
                'Access lists': user.access.join(', '),
                'Own SSN': user.ssnEnd && `Ends in ${user.ssnEnd}`,
                'Last logon': showTime(user.lastLogon),
                Password: user.password,
                'Password changed': showTime(user.passwordChanged),
                'Locked until': showTime(user.lockedUntil),
                'To be revoked on': user.revokeOn,
                'To be resumed on': user.resumeOn,
              }}
            />
            <Section title="History">
              <Table
                rows={user.history}
                columns={{
                  Time: ({ at }) => showTime(at),
                  By: ({ by }) => by,
                  What: ({ what }) => <span class="wraps">{what}</span>,
                  Comment: ({ comment }) => <span class="wraps">{comment}</span>,
                }}
              />
            </Section>
          </>
        )}
      </Loaded>
    </Page>
  );
}
