import { compareView } from './compare/view.js';
import { doctorView } from './doctor/view.js';
import { flickerView } from './flicker/view.js';
import { overviewView } from './overview/view.js';
import { pixelsView } from './pixels/view.js';
import { scopeView } from './scope/view.js';
import { App } from './shell/app.js';
import { buildHeader, drawHeader } from './shell/header.js';
import { listenForKeys } from './shell/keys.js';
import { buildNotices, drawNotices } from './shell/notices.js';
import { followTheme } from './shell/theme.js';
import { sourcesView } from './sources/view.js';
import { timeline } from './timeline/timeline.js';
import { transmitView } from './transmit/view.js';
import { universeView } from './universe/view.js';

// The token is in a cookie by now, and the address bar ends up in screenshots.
if (location.search) history.replaceState(null, '', location.pathname + location.hash);

const app = new App((update) => {
  drawHeader(app);
  drawNotices(app);
  rewind.draw(update);
});
const rewind = timeline(app);
followTheme(app);
app.views
  .set('overview', overviewView(app))
  .set('universe', universeView(app))
  .set('scope', scopeView(app))
  .set('flicker', flickerView(app))
  .set('pixels', pixelsView(app))
  .set('doctor', doctorView(app))
  .set('transmit', transmitView(app))
  .set('sources', sourcesView(app))
  .set('compare', compareView(app));
buildHeader(app);
buildNotices(app);
listenForKeys(app, rewind.actions);
app.start();
