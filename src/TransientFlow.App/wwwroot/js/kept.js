// Takes the entries of forms along when the page is loaded anew: in another language, or by a reload if they are marked data-kept.
import { STAMP, TOKEN, fetchPage, filesIn } from './send.js';

const KEY = 'transientflow.entries';
const FIELDS = 'input:not([type="file"], [type="password"]), select, textarea';

// The stamp goes along too, so that the service still asks about what a colleague has done since the entries were begun.
const fieldsOf = form => [...form.elements].filter(field => field.matches(FIELDS) && field.name !== TOKEN);
const isFixed = field => ['hidden', 'checkbox', 'radio'].includes(field.type) && field.name !== STAMP;

/** Entries go only into a form that acts on the same things, and has the same fields. */
const shapeOf = form =>
  JSON.stringify([form.getAttribute('action'), ...fieldsOf(form).map(field => [field.name, isFixed(field) && field.value])]);
const formIn = (page, shape) => [...page.forms].find(form => shapeOf(form) === shape);

let isKeptAlready = false;

export function keepEntries() {
  const kept = JSON.parse(sessionStorage.getItem(KEY));
  sessionStorage.removeItem(KEY);
  const isReload = performance.getEntriesByType('navigation')[0]?.type === 'reload';
  if (kept?.page === location.pathname && (isReload || !kept.onlyForReload)) {
    kept.forms.forEach(restore);
  }

  addEventListener('pagehide', () => isKeptAlready || store([...document.querySelectorAll('form[data-kept]')], true));
}

/** False where the page, loaded anew, has no place for something: a chosen file, or fields that an answer has added. */
export async function canKeep(forms) {
  const { page } = await fetchPage(location.href);
  return !!page && forms.every(form => !filesIn(form).length && formIn(page, shapeOf(form)));
}

export function keepForNextPage(forms) {
  store(forms, false);
  isKeptAlready = true;
}

function store(forms, onlyForReload) {
  const entriesOf = form => ({
    shape: shapeOf(form),
    entries: fieldsOf(form).map(({ value, checked }) => ({ value, checked })),
    wasAnswered: form.dataset.kept === 'answered',
  });
  sessionStorage.setItem(KEY, JSON.stringify({ page: location.pathname, onlyForReload, forms: forms.map(entriesOf) }));
}

function restore({ shape, entries, wasAnswered }) {
  const form = formIn(document, shape);
  if (!form) {
    return;
  }

  fieldsOf(form).forEach((field, i) => enter(field, entries[i]));
  if (wasAnswered || form.dataset.kept === 'answered') {
    form.requestSubmit(form.querySelector('button.primary'));
  }
}

function enter(field, entry) {
  if (field.value !== entry.value || field.checked !== entry.checked) {
    Object.assign(field, entry);
    if (field.name !== STAMP) {
      field.closest('details')?.setAttribute('open', '');
      field.dispatchEvent(new Event('input', { bubbles: true }));
    }
  }
}
