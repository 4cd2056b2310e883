import { watchAttention } from './attention.js';
import { darkScheme } from './chart-parts.js';
import { drawCharts } from './chart.js';
import { watchForms } from './forms.js';
import { keepEntries } from './kept.js';
import { follow, navigate } from './live.js';
import { offerRemoval } from './swap.js';

const draw = () => drawCharts(showPeriod);

/** Asks the service for another period of the same page, which brings that period's detail. */
function showPeriod(from, to) {
  const url = new URL(location);
  url.searchParams.delete('last');
  url.searchParams.set('from', new Date(Math.floor(from) * 1000).toISOString());
  url.searchParams.set('to', new Date(Math.ceil(to) * 1000).toISOString());
  navigate(url);
}

document.addEventListener('click', event => {
  if (event.target.closest('[data-print]')) {
    print();
  }
});

document.addEventListener('change', ({ target }) => {
  if (target.dataset.selectAll) {
    document.getElementsByName(target.dataset.selectAll).forEach(box => { box.checked = target.checked; });
  } else if (target.type === 'file') {
    offerRemoval(target);
  }
});

// The editor grows with its text, so that the numbers beside it need not scroll.
function numberLines() {
  document.querySelectorAll('.numbered').forEach(({ children: [numbers, editor] }) => {
    const lines = editor.value.split('\n');
    numbers.textContent = lines.map((_, i) => i + 1).join('\n');
    editor.rows = Math.max(22, lines.length + 1);
  });
}

document.addEventListener('input', numberLines);
numberLines();
watchForms(() => {
  numberLines();
  draw();
});
keepEntries();

// A canvas does not redraw when its font arrives.
await document.fonts.load('12px Product').catch(() => {});
draw();
follow(draw);
darkScheme.addEventListener('change', () => drawCharts(showPeriod, true));
if (document.getElementById('attention-count')) {
  watchAttention(document.getElementById('attention-count'), document.getElementById('sound'));
}
