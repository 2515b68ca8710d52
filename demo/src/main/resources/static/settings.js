import { $, api, debounced, element, onSubmit, say } from './common.js';

/** Draws the settings form from its JSON. Nothing here knows which fields it has. */
export async function drawSettings(isCurrent) {
  $('#settings').replaceChildren();
  const [{ data: form }, { data }] = await Promise.all([api('GET', 'forms/settings'), api('GET', 'data/settings')]);
  if (!isCurrent()) return;
  $('#settings').replaceChildren(
    ...Object.entries(form.groups).map(([name, group]) => fieldset(name, group, data)),
    errorPlace(''),
    element('button', { className: 'primary' }, form.button));
  onSubmit($('#settings'), async () => {
    say('');
    await api('PUT', 'data/settings', data);
    say('Saved.');
  });
}

function fieldset(groupName, group, data) {
  const values = (data[groupName] ??= {});
  const redraws = {};
  const fields = Object.entries(group.fields).map(([name, field]) => {
    const path = `${groupName}.${name}`;
    const set = (value) => {
      values[name] = value;
      for (const [other, needs] of Object.entries(group.dependencies)) if (needs.includes(name)) redraws[other]?.();
    };
    const control = field.previewer ? preview(path, data)
      : field.definition === 'listOfEnum' ? choice(path, field, values[name] ?? [], set, data)
      : input(path, field, values[name], set);
    redraws[name] = control.redraw;
    const tag = control.matches('input, textarea') ? 'label' : 'div';
    return element(tag, { className: 'field', title: field.description ?? '' }, field.title, control, errorPlace(path));
  });
  return element('fieldset', {}, element('legend', {}, group.title), ...fields);
}

function input(name, { definition, multiline }, value, set) {
  if (definition === 'boolean') {
    return element('input', { name, type: 'checkbox', checked: value, onchange: (event) => set(event.target.checked) });
  }
  const made = element(multiline || definition === 'markdown' ? 'textarea' : 'input', { name, value: value ?? '' });
  // An untouched password stays out of the data, so the server keeps the stored one.
  if (definition === 'password') Object.assign(made, { type: 'password', placeholder: 'unchanged', autocomplete: 'new-password' });
  // Text that is no number is sent as it is, for the server to refuse.
  const isNumber = () => ['integer', 'float'].includes(definition) && made.value.trim() && isFinite(made.value);
  made.oninput = () => set(isNumber() ? Number(made.value) : made.value || null);
  return made;
}

function choice(path, field, initial, set, data) {
  const list = element('div', { className: 'options' });
  const chosen = () => [...list.querySelectorAll(':checked')].map((box) => box.value);
  const type = field.limit?.max === 1 ? 'radio' : 'checkbox';
  const offer = (options, values) => list.replaceChildren(
    ...[...new Set([...Object.keys(options), ...values])].map((value) => element('label', {},
      element('input', { type, name: path, value, checked: values.includes(value), onchange: () => set(chosen()) }),
      options[value]?.title ?? value)));
  const isAutocomplete = typeof field.values === 'string';
  offer(isAutocomplete ? {} : field.values, initial);
  if (!isAutocomplete) return list;
  const search = element('input', { type: 'search', placeholder: 'Type to search', ariaLabel: field.title });
  search.oninput = debounced(async () => {
    const found = await api('POST', `forms/settings/autocomplete/${path}?${new URLSearchParams({ q: search.value })}`, data);
    offer(found.data, chosen());
  });
  return element('div', {}, search, list);
}

/** Markdown is shown as its source, since it may hold what a user typed. */
function preview(path, data) {
  const output = element('output', { name: path });
  const redraw = async () => {
    const { table, markdown } = (await api('POST', `forms/settings/preview/${path}`, data)).data;
    output.textContent = markdown ?? table.map((row) => row.join('\t')).join('\n');
  };
  redraw();
  return Object.assign(output, { redraw: debounced(redraw) });
}

function errorPlace(path) {
  const place = element('span', {});
  place.dataset.error = path;
  return place;
}
