// What takes the workbench's place once it is finished, or once islandga has gone.
'use strict';
const ending = {
  isOver: false,

  async show({ progress, ending: outcome }) {
    if (this.isOver) return;
    if (!outcome) {
      const share = progress?.share ? `, ${Math.floor(100 * progress.share)}%` : '';
      const doing = { rendering: 'Drawing the pages', transcribing: 'Reading the pages' }[progress?.phase];
      return this.fill('The review is finished', html('p', { class: 'busy' }, (doing ?? 'Writing the files') + share));
    }
    this.isOver = true;
    if (outcome.failure) this.showFailure(outcome.failure);
    else await this.showResults(outcome);
    await server.read('farewell', { method: 'POST' }, 'json');
  },

  showFailure(failure) {
    const advice = 'Every answer is on disk. Mend that, run the same command again, and finish once more.';
    this.fill('Not all results are written', html('p', { class: 'failure' }, failure), html('p', {}, advice));
  },

  // islandga ends now, and no web page may open a file. So the results are fetched first, where they are small enough.
  async showResults({ folder, report, files }) {
    const linkTo = async name => {
      const blob = await server.getQuietly(`results/${name}`, 'blob');
      return blob ? html('a', { href: URL.createObjectURL(blob), target: '_blank' }, `Open ${name}`) : '';
    };
    const copy = html('button', { onclick: () => navigator.clipboard.writeText(report) }, 'Copy its address');
    this.fill(
      'The pages are written',
      html('p', {}, 'They are in ', html('code', {}, folder)),
      html('p', { id: 'results' }, ...(await Promise.all(files.map(linkTo)))),
      html('p', {}, 'The report to hand on is ', html('code', {}, report), ' ', copy),
    );
    $('#ended a')?.focus();
  },

  showStopped() {
    if (this.isOver) return;
    this.isOver = true;
    const advice = 'Every answer that was taken is on disk. Run the same command again, and open its new address.';
    this.fill('The review has stopped', html('p', {}, advice));
  },

  fill(title, ...lines) {
    document.querySelectorAll('main, #notice, header button, #updating').forEach(part => (part.hidden = true));
    $('#ended').replaceChildren(html('h2', {}, title), ...lines);
    $('#ended').hidden = false;
  },
};
