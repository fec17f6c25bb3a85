import '@fontsource-variable/inter/wght.css';
import './styles/index.css';
import { startWorker } from './engine/client.js';
import { Runner } from './engine/runner.js';
import { layOutPage } from './page.js';
import { keepCovered } from './state/first-look.js';
import { keepPlaceName } from './state/place.js';
import { keepRadius } from './state/radius.js';
import { firstState, keepAddress } from './state/start.js';
import { createStore } from './state/store.js';
import { keepPicture } from './views/keep-picture.js';

// The worker starts first and the map's large library loads last, so that the prediction overlaps both.
const engine = startWorker();
const app = { engine, store: createStore(await firstState()) };
new Runner(app).start();
keepPicture(app);
keepAddress(app);
keepCovered(app);
keepRadius(app);
keepPlaceName(app);
const places = layOutPage(app);
import('./map/map.js').then(({ showMap }) => showMap(app, places));
