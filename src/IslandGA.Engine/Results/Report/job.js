// The job's data.
// A pair is [scan, rotation, side, neighbour, its rotation, offset], as in a file of pins, and then [pose, other pose,
// drop] for the lattice. A side is an index into SIDES, and only chips have an offset.
const { result, job } = JSON.parse(document.getElementById('data').textContent);
const SIDES = ['right', 'below', 'left', 'above'];
const isChips = result.settings.cut === 'chips';
const spotOf = scan => job.scans[scan].spot;
const titleOf = page =>
  page > result.pages.length ? 'Loose chips' : `${result.pages[page - 1].fragment ? 'Fragment' : 'Page'} ${page}`;

// The size of a shred when it is turned by so many degrees, which may not be as its page has it.
function sizeOf(scan, degrees) {
  const { width, height, rotation } = spotOf(scan);
  return (degrees - rotation) % 180 === 0 ? { width, height } : { width: height, height: width };
}

const middleOf = ({ x, y, width, height }) => ({ x: x + width / 2, y: y + height / 2 });

// On a page that has been levelled, a shred's box is turned about its middle.
function slantOf(spot) {
  const { x, y } = middleOf(spot);
  return new DOMMatrix().translate(x, y).rotate(spot.slant).translate(-x, -y);
}

const gradeOf = join => (join.confidence >= job.sure ? 'sure' : join.confidence >= 0.5 ? 'likely' : 'doubtful');

// Characters that are invisible or reorder text could make one name pass for another.
const nameOf = scan =>
  html(
    'bdi',
    {},
    job.scans[scan].name.replace(
      /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu,
      character => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
    ),
  );

// A large case has its pictures in the files beside the report.
const fileOf = page => (page > result.pages.length ? 'loose.png' : `page-${page}.png`);
const images = new Map();

function imageOf(page) {
  const MOST_HELD = 8;
  if (!images.has(page)) {
    const embedded = document.querySelectorAll('.png')[page - 1];
    const src = embedded ? `data:image/png;base64,${embedded.textContent}` : fileOf(page);
    const onerror = () => notify(`${fileOf(page)} is missing. The report of a large case needs its pages beside it.`);
    images.set(page, html('img', { src, onerror }));
    if (images.size > MOST_HELD) images.delete(images.keys().next().value);
  }
  return images.get(page);
}

// Without any words, it takes the last notice away.
function notify(...words) {
  $('#notice').replaceChildren(...words);
  $('#notice').hidden = words.length === 0;
}
