export const $ = (selector) => document.querySelector(selector);

/** Makes an element. Text becomes text nodes, never markup. */
export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** Calls the API as the chosen tenant and logs the SQL. A problem is thrown as an error with its details. */
export async function api(method, path, body) {
  const response = await fetch(`api/v1/${path}`, {
    method,
    cache: 'no-store',
    headers: { 'X-API-Key': $('#tenant').value, 'X-Show-SQL': 'true', 'Content-Type': 'application/json' },
    body: JSON.stringify(body),
  });
  log(`${method} /${path}`, response);
  const data = response.status === 204 ? null : await response.json();
  if (!response.ok) throw Object.assign(new Error(data.detail ?? `HTTP ${response.status}`), { errors: data.errors });
  return { data, headers: response.headers };
}

function log(request, { status, headers }) {
  const statements = headers.get('X-SQL')?.split(', ').map(decodeURIComponent)
    ?? [headers.get('X-Cache') === 'HIT' ? 'No SQL: answered from the cache.' : 'No SQL.'];
  $('#log').prepend(element('li', {},
    element('b', {}, `${status} ${request}`),
    ...statements.map((sql) => element('code', {}, sql))));
  $('#log').children[20]?.remove();
}

export function say(text, isError = false) {
  Object.assign($('#message'), { textContent: text, className: isError ? 'error' : '' });
  if (text) $('#message').scrollIntoView({ block: 'nearest' });
}

/** Runs the work when the form is submitted, and puts each error under its field. */
export function onSubmit(form, work) {
  form.onsubmit = async (event) => {
    event.preventDefault();
    showErrors(form, {});
    try {
      await work();
    } catch (problem) {
      showErrors(form, problem.errors ?? { '': [problem.message] });
    }
  };
}

export function showErrors(form, errors) {
  for (const place of form.querySelectorAll('[data-error]')) {
    place.textContent = errors[place.dataset.error]?.join(', ') ?? '';
  }
}

export function debounced(work) {
  let timer;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(work, 200);
  };
}
