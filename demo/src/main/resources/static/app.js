import { $, api, debounced, element, onSubmit, say, showErrors } from './common.js';
import { drawSettings } from './settings.js';

const PAGE_SIZE = 5;
const FIELDS = ['firstname', 'lastname', 'email', 'phone'];
let view = 'contacts';
let page = 1;
let turn = 0;

async function draw() {
  // A slow answer must not replace a later one, least of all another tenant's.
  const mine = ++turn;
  const isCurrent = () => mine === turn;
  for (const tab of document.querySelectorAll('nav button')) tab.ariaPressed = tab.dataset.view === view;
  $('#list').hidden = view === 'settings';
  $('#settings').hidden = view !== 'settings';
  await (view === 'settings' ? drawSettings(isCurrent) : drawList(isCurrent));
}

async function drawList(isCurrent) {
  const query = new URLSearchParams({ sort: 'lastname', page, per_page: PAGE_SIZE });
  query.set('fields', ['id', ...FIELDS, 'notesCount'].join());
  if (view === 'contacts') query.set('embed', 'notes');
  if ($('#search').value) query.set('q', $('#search').value);
  const { data, headers } = await api('GET', `contacts${view === 'trash' ? '/trash' : ''}?${query}`);
  if (!isCurrent()) return;
  const total = Number(headers.get('X-Total-Count'));
  const pages = Math.max(1, Math.ceil(total / PAGE_SIZE));
  if (page > pages) return go(view, pages);
  $('#rows').replaceChildren(...data.map(row));
  $('#total').textContent = `${total} in all, page ${page} of ${pages}`;
  $('#previous').disabled = page === 1;
  $('#next').disabled = page === pages;
}

function row(contact) {
  const action = (label, method, path) => element('button', {
    onclick: async () => {
      await api(method, `contacts/${contact.id}${path}`);
      await go(view, page);
    },
  }, label);
  const buttons = view === 'trash'
    ? [action('Restore', 'POST', '/restore')]
    : [element('button', { onclick: () => edit(contact) }, 'Edit'), action('Delete', 'DELETE', '')];
  return element('tr', {},
    element('td', {}, `${contact.firstname} ${contact.lastname ?? ''}`,
      ...(contact.notes ?? []).map((note) => element('small', {}, note.body))),
    element('td', {}, contact.email),
    element('td', {}, contact.phone ?? ''),
    element('td', { className: 'count' }, String(contact.notesCount)),
    element('td', {}, ...buttons));
}

function edit(contact) {
  const form = $('#contact');
  for (const name of FIELDS) form.elements[name].value = contact[name] ?? '';
  showErrors(form, {});
  onSubmit(form, async () => {
    const values = Object.fromEntries(FIELDS.map((name) => [name, form.elements[name].value || null]));
    await (contact.id ? api('PUT', `contacts/${contact.id}`, values) : api('POST', 'contacts', values));
    $('#editor').close();
    await go('contacts', page);
  });
  $('#editor').showModal();
}

function go(newView, newPage) {
  [view, page] = [newView, newPage];
  say('');
  return draw();
}

for (const tab of document.querySelectorAll('nav button')) tab.onclick = () => go(tab.dataset.view, 1);
$('#tenant').onchange = () => {
  $('#rows').replaceChildren();
  return go(view, 1);
};
$('#search').oninput = debounced(() => go(view, 1));
$('#previous').onclick = () => go(view, Math.max(1, page - 1));
$('#next').onclick = () => go(view, page + 1);
$('#add').onclick = () => edit({});
$('#cancel').onclick = () => $('#editor').close();
window.onunhandledrejection = (event) => say(event.reason.message, true);
draw();
