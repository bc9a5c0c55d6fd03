// The summary, and the two tabs that say how the result came about. Each is made when it is first opened.
const colourOf = island => `hsl(${(215 + 137.5 * island) % 360} 65% 45%)`;

function fillTable(table, header, rows) {
  const rowOf = (tag, cells) => html('tr', {}, ...cells.map(cell => html(tag, {}, cell ?? '')));
  table.append(html('thead', {}, rowOf('th', header)), html('tbody', {}, ...rows.map(row => rowOf('td', row))));
  return table;
}

// A browser lays out only those of them that are in sight, unless it prints.
function tablesOf(header, rows) {
  const ROWS = 1000;
  return Array.from({ length: Math.ceil(rows.length / ROWS) }, (_, index) =>
    fillTable(html('table'), header, rows.slice(index * ROWS, (index + 1) * ROWS)),
  );
}

function outcomeOfSearch() {
  const cutOff = by =>
    `The search was cut off by ${by}, before it had converged. A longer one may find a better layout.`;
  return {
    converged: 'The search went on until it found nothing better.',
    optimal: 'No layout can cost less than this one.',
    exhausted: 'No layout was left to try, but some were lost with a node before they were costed.',
    time: cutOff(result.islands.length > 0 ? 'its time limit' : 'a limit or an interrupt'),
    generations: cutOff('its limit on generations'),
    interrupted: cutOff('an interrupt'),
    'cluster-lost': cutOff('the loss of the cluster'),
  }[result.stopReason];
}

function drawChart() {
  const [LEFT, RIGHT, TOP, BOTTOM] = [80, 880, 14, 310];
  const islands = job.islands.filter(island => island.points.length > 0);
  const least = Math.min(...islands.map(island => island.points.at(-1)[1]));
  const most = Math.max(least + 4, ...islands.map(island => island.points[0][1]));
  const xOf = seconds => LEFT + ((RIGHT - LEFT) * seconds) / Math.max(job.seconds, 0.01);
  const yOf = cost => BOTTOM - ((BOTTOM - TOP) * (cost - least)) / (most - least);
  for (const share of [0, 0.25, 0.5, 0.75, 1]) {
    const [cost, seconds] = [Math.round(least + share * (most - least)), share * job.seconds];
    $('#chart').append(
      svg('line', { x1: LEFT, x2: RIGHT, y1: yOf(cost), y2: yOf(cost) }),
      svg('text', { x: LEFT - 8, y: yOf(cost) + 4, 'text-anchor': 'end' }, cost.toLocaleString('en')),
      svg('text', { x: xOf(seconds), y: BOTTOM + 20, 'text-anchor': 'middle' }, `${seconds.toFixed(1)} s`),
    );
  }
  for (const { id, points } of islands) {
    const steps = points.map(([seconds, cost], index) =>
      index === 0 ? `M${xOf(seconds) - 1} ${yOf(cost)}` : `H${xOf(seconds)}V${yOf(cost)}`,
    );
    $('#chart').append(svg('path', { d: `${steps.join('')}H${RIGHT}`, stroke: colourOf(id) }));
  }
}

const unopened = {
  search() {
    const hasSearched = result.islands.length > 0;
    const ofChart = hasSearched ? 'Lower is better.' : 'That was in an earlier run. This one was only a review.';
    $('#outcome').textContent = `${outcomeOfSearch()} ${ofChart}`;
    if (!hasSearched) return;
    drawChart();
    fillTable(
      $('#islands'),
      ['Island', 'Node', 'Generations', 'Children', 'Best cost', 'Migrants taken in'],
      result.islands.map(island => [
        html('b', { style: `color: ${colourOf(island.id)}` }, `━ ${island.id}`),
        island.node,
        ...[island.generations, island.children, island.bestCost, island.migrantsAccepted].map(number =>
          number?.toLocaleString('en'),
        ),
      ]),
    );
  },

  record() {
    const { version, cost, stopReason, seconds } = result;
    const facts = Object.entries({
      version,
      seed: job.seed,
      cost,
      'stopped by': stopReason,
      seconds,
      pins: result.pins,
    }).concat(Object.entries(result.settings));
    $('#settings').append(
      ...facts
        .filter(([, value]) => value !== null)
        .map(([name, value]) => html('div', {}, html('dt', {}, name), html('dd', {}, value))),
    );
    const byName = [...job.scans.entries()].sort(([, one], [, other]) => (one.name < other.name ? -1 : 1));
    const pageOf = ({ spot, aside }) => (aside ? 'set aside' : !spot ? 'blank' : spot.row ? spot.page : 'loose');
    const tables = tablesOf(
      ['File', 'Page', 'Row', 'Column', 'Sheet', 'Treatment', 'SHA-256'],
      byName.map(([number, scan]) => [
        nameOf(number),
        pageOf(scan),
        scan.spot?.row,
        scan.spot?.column,
        scan.sheet && html('bdi', {}, scan.sheet),
        scan.treatment,
        scan.sha256,
      ]),
    );
    $('#inputs').append(...tables);
    const setAside = byName.filter(([, scan]) => scan.aside);
    $('#aside').hidden = setAside.length === 0;
    fillTable(
      $('#aside table'),
      ['File', 'Why'],
      setAside.map(([number, scan]) => [nameOf(number), html('bdi', {}, scan.aside)]),
    );
  },
};

$('nav').onclick = ({
  target: {
    dataset: { tab },
  },
}) => {
  if (!tab) return;
  document
    .querySelectorAll('nav button')
    .forEach(button => button.setAttribute('aria-pressed', button.dataset.tab === tab));
  document.querySelectorAll('main').forEach(main => (main.hidden = main.id !== tab));
  unopened[tab]?.();
  delete unopened[tab];
};

const wholePages = result.pages.filter(page => !page.fragment);
const keptJoins = result.pages.reduce((sum, page) => sum + page.keptJoins, 0);
const doubtfulPages = wholePages.filter(page => page.doubtful).length;
$('#summary').textContent = [
  count(job.scans.length, 'image'),
  count(wholePages.length, 'page') + (doubtfulPages ? `, ${doubtfulPages} doubtful` : ''),
  ...(wholePages.length < result.pages.length ? [count(result.pages.length - wholePages.length, 'fragment')] : []),
  ...(result.loose > 0 ? [count(result.loose, 'loose chip')] : []),
  ...(result.setAside.length > 0 ? [`${result.setAside.length} set aside`] : []),
  job.joins.filter(join => gradeOf(join) === 'sure').length.toLocaleString('en') +
    ` of ${count(job.joins.length, 'join')} sure`,
  ...(keptJoins > 0 ? [`${keptJoins.toLocaleString('en')} of them on the examiner's word`] : []),
].join('  ·  ');
