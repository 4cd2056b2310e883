// A form marked data-kept is the only place that holds its entries, so the tab keeps them through a reload.
const KEY = 'transientflow.entries';

// An answer replaces the form, so it is looked up each time.
const keptForm = () => document.querySelector('form[data-kept]');
const fieldsOf = form => [...form.querySelectorAll('input:not([type="file"], [type="hidden"]), select, textarea')];

export function keepEntries() {
  if (!keptForm()) {
    return;
  }

  const kept = JSON.parse(sessionStorage.getItem(KEY));
  sessionStorage.removeItem(KEY);
  if (kept?.page === location.pathname && performance.getEntriesByType('navigation')[0]?.type === 'reload') {
    restore(keptForm(), kept);
  }

  addEventListener('pagehide', () => {
    const form = keptForm();
    const entries = Object.fromEntries(fieldsOf(form).map(field => [field.name, field.value]));
    sessionStorage.setItem(KEY, JSON.stringify({ page: location.pathname, entries, wasAnswered: form.dataset.kept === 'answered' }));
  });
}

function restore(form, { entries, wasAnswered }) {
  for (const field of fieldsOf(form).filter(({ name, value }) => name in entries && entries[name] !== value)) {
    field.value = entries[field.name];
    field.closest('details')?.setAttribute('open', '');
  }
  if (wasAnswered || form.dataset.kept === 'answered') {
    form.requestSubmit(form.querySelector('button.primary'));
  }
}
