// Keeps parts of a page current by fetching the page again. An element with an id and data-live="5" is replaced every
// five seconds; with data-live="0", only when the address changes.
import { formsWithTyping } from './forms.js';
import { signInPrompt } from './notices.js';
import { STAMP } from './send.js';
import { say } from './words.js';

const PATIENCE_MS = 20_000;
const FOCUSABLE = 'a, button, input, select, summary, [tabindex]';

let afterSwap;
let timer;
let request;
let dragging = false;
let answeredAt = Date.now();

export function follow(onSwap) {
  afterSwap = onSwap;
  addEventListener('popstate', () => regions(true).length && refresh(true));
  addEventListener('pointerdown', () => { dragging = true; });
  for (const type of ['pointerup', 'pointercancel', 'contextmenu', 'blur']) {
    addEventListener(type, () => { dragging = false; });
  }
  document.addEventListener('change', ({ target }) => target.name === 'id' && showSelectAll());
  document.addEventListener('visibilitychange', () => !document.hidden && regions(false).length && refresh(false));
  schedule(false);
}

export function navigate(url) {
  history.pushState(null, '', url);
  refresh(true);
}

function regions(all) {
  return [...document.querySelectorAll('[data-live]')].filter(region => all || region.dataset.live > 0);
}

function schedule(all) {
  const seconds = all ? 5 : regions(false)[0]?.dataset.live;
  if (seconds) {
    timer = setTimeout(refresh, seconds * 1000, all);
  }
}

async function refresh(all) {
  clearTimeout(timer);
  request?.abort();
  const mine = request = new AbortController();
  try {
    const signal = AbortSignal.any([mine.signal, AbortSignal.timeout(PATIENCE_MS)]);
    const response = await fetch(location, { signal, headers: { Accept: 'text/html' }, redirect: 'manual' });
    if (response.type === 'opaqueredirect') {
      showSignedOut();
      return schedule(all);
    }
    if ([400, 403, 404].includes(response.status)) {
      return location.reload();
    }
    if (!response.ok) {
      throw new Error(response.statusText);
    }

    const fresh = new DOMParser().parseFromString(await response.text(), 'text/html');
    if (all || !dragging) {
      swap(fresh, all);
    }
    showOffline(false);
    schedule(false);
  } catch {
    if (!mine.signal.aborted) {
      showOffline(true);
      schedule(all);
    }
  }
}

function swap(fresh, all) {
  if (!fresh.getElementById('preparing')) {
    document.getElementById('preparing')?.remove();
  }

  const focused = document.activeElement;
  const place = alike(focused).indexOf(focused);
  const scrolled = [...document.querySelectorAll('.scroll')].map(box => box.scrollLeft);
  const top = scrollY;
  const ticked = [...document.querySelectorAll('input[name="id"]:checked')].map(box => box.value);
  const unfolded = new Map([...document.querySelectorAll('details[id]')].map(part => [part.id, part.open]));
  for (const region of regions(all)) {
    // A form around the region now shows what the fresh page does.
    region.closest('form')?.elements[STAMP]?.setAttribute('value', fresh.getElementsByName(STAMP)[0].value);
    region.replaceWith(fresh.getElementById(region.id) ?? region);
  }

  afterSwap();
  document.querySelectorAll('input[name="id"]').forEach(box => { box.checked = ticked.includes(box.value); });
  showSelectAll();
  document.querySelectorAll('details[id]').forEach(part => { part.open = unfolded.get(part.id) ?? part.open; });
  document.querySelectorAll('.scroll').forEach((box, i) => { box.scrollLeft = scrolled[i] ?? 0; });
  scrollTo(scrollX, top);
  if (place >= 0 && document.activeElement === document.body) {
    (document.getElementById(focused.id) ?? alike(focused)[place] ?? alike(focused)[0])?.focus({ preventScroll: true });
  }
}

/** A row that arrives later is not ticked, since nobody has seen it. The box over the rows then shows a dash. */
function showSelectAll() {
  for (const all of document.querySelectorAll('[data-select-all]')) {
    const ticks = [...document.getElementsByName(all.dataset.selectAll)].map(box => box.checked);
    all.checked = ticks.length > 0 && !ticks.includes(false);
    all.indeterminate = !all.checked && ticks.includes(true);
  }
}

/** The controls that could be this one. Others come and go above it, so its place among all of them would not find it again. */
function alike(control) {
  return [...document.querySelectorAll(FOCUSABLE)].filter(other => other.tagName === control.tagName && other.href === control.href);
}

/** Goes to the sign-in, unless that would lose what was typed. */
export function showSignedOut() {
  const banner = document.getElementById('offline');
  if (!formsWithTyping().length) {
    location.reload();
  } else if (!banner.querySelector('a')) {
    banner.replaceChildren(signInPrompt());
    document.body.classList.add('offline');
  }
}

/** Says on any page whether the service answered the last request. */
export function showOffline(offline) {
  answeredAt = offline ? answeredAt : Date.now();
  const minutes = Math.floor((Date.now() - answeredAt) / 60_000);
  const text = !offline ? '' : minutes < 1 ? say('offline') : say('offlineFor', minutes);
  const banner = document.getElementById('offline');
  if (banner.textContent !== text) {
    banner.textContent = text;
  }
  document.body.classList.toggle('offline', offline);
}
