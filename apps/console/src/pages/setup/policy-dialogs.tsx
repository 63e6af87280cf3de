import { MultiSelect, NativeSelect, Textarea, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { answer, api } from '../../api/client';
import type { paths } from '../../api/schema';
import type { Settings } from '../../api/shapes';
import { applied } from '../../forms/applied';
import { type Ending, FormDialog } from '../../forms/form-dialog';
import { Abreast } from '../../forms/layout';
import { likeliestFirst } from '../../forms/likeliest-first';
import { changedFrom, choicesOf, listIn, numberOrNull, textOrNull } from '../../forms/values';
import { COUNTRY_CHOICES } from '../../words/countries';
import { FORMATS } from '../../words/formats';

type Changes = paths['/api/v1/settings']['patch']['requestBody']['content']['application/json'];
type Policy = Pick<Settings, 'policy'>;

const MIB = 1024 ** 2;

export const REGIONS = { europe: 'Europe, with Cyprus and Kosovo', eu: 'The European Union', any: 'Any country' };

export const LIMITS: [keyof Settings['policy']['limits'], string][] = [
  ['uploadBytes', 'A received file'],
  ['pdfBytes', 'A PDF'],
  ['xmlBytes', 'An XML or CSV file'],
  ['metadataBytes', 'XML without bodies and references'],
  ['entityExpansionBytes', 'What XML entities expand to'],
  ['supplementBytes', 'Supplementary files in a package'],
  ['archiveEntries', 'Entries in an archive'],
  ['xmlDepth', 'Depth of XML elements'],
  ['xmlNodes', 'XML elements and attributes'],
];

function save(body: Changes): Promise<Ending> {
  return answer(api.PATCH('/api/v1/settings', { body })).then(applied);
}

export function FilterDialog({ policy }: Policy): ReactNode {
  const { countries, excludedTypes } = policy;
  const initial = {
    region: Array.isArray(countries) ? ('list' as const) : countries,
    countries: Array.isArray(countries) ? countries : [],
    excludedTypes: excludedTypes.join(', '),
  };
  return (
    <FormDialog
      title="What is distributed"
      lead="An article that this admits, and that is past its embargo, leaves at once."
      verb="Save"
      initial={initial}
      submit={(values) =>
        save({
          policy: changedFrom(policy, {
            countries: values.region === 'list' ? values.countries : values.region,
            excludedTypes: listIn(values.excludedTypes),
          }),
        })
      }
    >
      {(form) => (
        <>
          <NativeSelect
            label="The corresponding author is in"
            data={choicesOf({ ...REGIONS, list: 'One of a list of countries' })}
            data-autofocus
            {...form.getInputProps('region')}
          />
          {form.values.region === 'list' && (
            <MultiSelect
              label="Countries"
              searchable
              filter={likeliestFirst}
              data={COUNTRY_CHOICES}
              {...form.getInputProps('countries')}
            />
          )}
          <Textarea
            label="Excluded types"
            description="In the words of JATS, with commas between them."
            rows={5}
            {...form.getInputProps('excludedTypes')}
          />
        </>
      )}
    </FormDialog>
  );
}

export function TimingDialog({ policy }: Policy): ReactNode {
  const initial = { checksumGraceSeconds: policy.checksumGraceSeconds, ...policy.retry };
  const labels = {
    checksumGraceSeconds: 'Seconds to wait for a checksum',
    firstDelaySeconds: 'Seconds until the first retry',
    maxDelaySeconds: 'Longest wait, in seconds',
    attempts: 'Attempts',
  };

  function submit(values: typeof initial): Promise<Ending> {
    const numbers = Object.fromEntries(Object.entries(values).map(([key, value]) => [key, Number(value)]));
    const { checksumGraceSeconds, ...retry } = changedFrom(initial, numbers);
    return save({ policy: { checksumGraceSeconds, retry } });
  }

  return (
    <FormDialog title="Waiting and retrying" verb="Save" initial={initial} submit={submit}>
      {(form) => (
        <Abreast>
          {Object.entries(labels).map(([key, label]) => (
            <TextInput key={key} label={label} type="number" step="any" required {...form.getInputProps(key)} />
          ))}
        </Abreast>
      )}
    </FormDialog>
  );
}

export function LimitsDialog({ policy: { limits } }: Policy): ReactNode {
  const unitOf = (key: string): number => (key.endsWith('Bytes') ? MIB : 1);
  const submit = (values: Record<string, number>): Promise<Ending> =>
    save({
      policy: {
        limits: changedFrom(
          limits,
          Object.fromEntries(LIMITS.map(([key]) => [key, Math.round(Number(values[key]) * unitOf(key))])),
        ),
      },
    });
  return (
    <FormDialog
      title="Limits"
      lead="A file past one is refused, with the limit's name."
      wide
      verb="Save"
      initial={Object.fromEntries(LIMITS.map(([key]) => [key, limits[key] / unitOf(key)]))}
      submit={submit}
    >
      {(form) => (
        <Abreast>
          {LIMITS.map(([key, label]) => (
            <TextInput
              key={key}
              label={label}
              description={unitOf(key) === MIB && 'In MiB.'}
              type="number"
              step="any"
              required
              {...form.getInputProps(key)}
            />
          ))}
        </Abreast>
      )}
    </FormDialog>
  );
}

export function RetentionDialog({ policy }: Policy): ReactNode {
  return (
    <FormDialog
      title="Retention"
      lead="The files of settled articles are removed for good, and their records stay. A repository that is added later cannot be sent them."
      verb="Save"
      initial={{ days: String(policy.retentionDays ?? '') }}
      submit={({ days }) => save({ policy: { retentionDays: numberOrNull(days) } })}
    >
      {(form) => (
        <TextInput
          label="Days to keep them"
          type="number"
          placeholder="For ever"
          data-autofocus
          {...form.getInputProps('days')}
        />
      )}
    </FormDialog>
  );
}

export function SnapshotsDialog({ snapshots }: Pick<Settings, 'snapshots'>): ReactNode {
  return (
    <FormDialog
      title="Snapshots"
      verb="Save"
      initial={{ ...snapshots, everyDays: String(snapshots.everyDays ?? '') }}
      submit={({ everyDays, keep, format }) =>
        save({ snapshots: changedFrom(snapshots, { everyDays: numberOrNull(everyDays), keep: Number(keep), format }) })
      }
    >
      {(form) => (
        <Abreast>
          <TextInput
            label="Days between them"
            type="number"
            placeholder="No schedule"
            data-autofocus
            {...form.getInputProps('everyDays')}
          />
          <TextInput label="How many are kept" type="number" required {...form.getInputProps('keep')} />
          <NativeSelect label="Format" data={FORMATS} {...form.getInputProps('format')} />
        </Abreast>
      )}
    </FormDialog>
  );
}

export function CrossrefDialog({ crossref }: Pick<Settings, 'crossref'>): ReactNode {
  return (
    <FormDialog
      title="Crossref"
      lead="An unreleased article that lacks metadata is looked up by its DOI. The answer only fills gaps."
      verb="Save"
      initial={{ url: crossref.url ?? '', mailto: crossref.mailto ?? '' }}
      submit={({ url, mailto }) =>
        save({ crossref: changedFrom(crossref, { url: textOrNull(url), mailto: textOrNull(mailto) }) })
      }
    >
      {(form) => (
        <>
          <TextInput
            label="Address of its API"
            placeholder="https://api.crossref.org"
            description="Empty turns it off."
            data-autofocus
            {...form.getInputProps('url')}
          />
          <TextInput
            label="Your e-mail address"
            description="Crossref asks for one."
            inputMode="email"
            {...form.getInputProps('mailto')}
          />
        </>
      )}
    </FormDialog>
  );
}
