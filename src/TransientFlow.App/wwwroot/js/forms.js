// Every form that is posted is sent from the page as it stands. Whatever goes wrong, what was typed and chosen is still there.
import { element } from './chart-parts.js';
import { ask, signInPrompt, tell } from './notices.js';
import { STAMP, addressOf, fetchPage, filesIn, send } from './send.js';
import { showPage, showPart } from './swap.js';
import { say } from './words.js';

const TYPING_PAUSE_MS = 500;

/** The browser itself sends a form marked data-plain, such as the sign-in, which may lead to another site. */
const isOurs = form => form?.elements[STAMP] && form.closest('main') && !('plain' in form.dataset);

/** A form with data-preview="id" shows in that element what it would do. Its buttons that act have a formaction. */
const previewOf = form => document.getElementById(form.dataset.preview);

let afterSwap;
let previewTimer;
let previewing;
const typedIn = new WeakSet();

/** Those whose entries would be lost by leaving the page. */
export const formsWithTyping = () => [...document.forms].filter(form => typedIn.has(form));

export function watchForms(onSwap) {
  afterSwap = onSwap;
  document.addEventListener('submit', event => {
    if (isOurs(event.target) && event.submitter?.formMethod !== 'dialog') {
      event.preventDefault();
      submit(event.target, event.submitter);
    }
  });
  document.addEventListener('input', ({ target }) => isOurs(target.form) && changed(target));

  // A quick answer puts another button under the second click of a double click.
  document.addEventListener('click', event => {
    if (event.detail > 1 && isOurs(event.target.closest('button')?.form)) {
      event.preventDefault();
    }
  });

  // Back brings the page as it was left, in the middle of its sending and with what has changed since.
  addEventListener('pageshow', event => event.persisted && document.querySelector('form[aria-busy]') && location.reload());

  // A file may have been chosen before this script arrived.
  document.querySelectorAll('form[data-preview]').forEach(form => filesIn(form).length && submit(form));
}

function changed(field) {
  const { form } = field;
  typedIn.add(form);
  const preview = previewOf(form);
  if (preview && !preview.contains(field)) {
    // What the preview offers must not be pressed while it shows other entries than the form's.
    preview.inert = true;
    previewing?.abort();
    clearTimeout(previewTimer);
    if ([...form.elements].every(other => preview.contains(other) || other.validity.valid)) {
      previewTimer = setTimeout(submit, field.type === 'file' ? 0 : TYPING_PAUSE_MS, form);
    }
  }
}

async function submit(form, button) {
  if (form.ariaBusy) {
    return;
  }

  const isPreview = previewOf(form) && !button?.hasAttribute('formaction');
  clearTimeout(previewTimer);
  previewing?.abort();
  const mine = previewing = isPreview ? new AbortController() : null;
  const [file] = filesIn(form);
  const spot = button ?? previewOf(form) ?? form;
  form.ariaBusy = isPreview ? null : 'true';
  tell(spot, file && say(isPreview ? 'reading' : 'sending', file.name), 'info');

  let answer = await send(form, button, mine?.signal);
  if (previewOf(form) && answer.onward?.pathname === location.pathname) {
    answer = await fetchPage(answer.onward);
  }
  if (answer.onward) {
    return goTo(answer.onward);
  }
  if (!mine?.signal.aborted) {
    form.ariaBusy = null;
    tell(spot, answer.signedOut ? signInPrompt() : answer.refusal, 'alarm');
    show(answer, form, button, isPreview);
  }
}

function show({ page, question, file }, form, button, isPreview) {
  if (question) {
    ask(question);
  } else if (file) {
    const href = URL.createObjectURL(file);
    element('a', { href, download: file.name }).click();
    setTimeout(URL.revokeObjectURL, 60_000, href);
  } else if (page && previewOf(form)) {
    showPart(page, previewOf(form), form, !isPreview);
    afterSwap();
  } else if (page) {
    showPage(page, form, addressOf(form, button).hash);

    // The answer's forms hold what was sent.
    [...document.forms].filter(isOurs).forEach(answered => typedIn.add(answered));
    afterSwap();
  }
}

function goTo(address) {
  if (address.pathname + address.search !== location.pathname + location.search) {
    return location.assign(address);
  }

  // The browser would only scroll to another part of the same page, and may fill a reloaded form in again.
  document.querySelectorAll('form').forEach(form => form.reset());
  history.replaceState(null, '', address);
  location.reload();
}
