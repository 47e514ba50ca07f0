import { Match } from '../../../shared/game/match.ts';
import { playLog } from '../../../shared/game/play-log.ts';
import { LiveMatch } from '../match/live-match.ts';
import type { Timers } from '../match/timers.ts';
import type { Watcher } from '../match/view-stream.ts';
import { workBriefly } from '../match/work-briefly.ts';
import type { LoadOrder, MatchOrder, SlotReport } from '../threads/thread-messages.ts';
import type { AcceptedForms } from '../transport/accepted-forms.ts';

/** Builds a match from its snapshot and log, and then passes it the socket thread's orders. */
export class MatchTask {
  readonly #match: Match;
  readonly #report: (report: SlotReport) => void;
  readonly #watchers = new Map<number, ReportingWatcher>();
  /** Orders that came while the log was being played. */
  readonly #early: MatchOrder[] = [];
  #live: LiveMatch | undefined;

  constructor(order: LoadOrder, timers: Timers, report: (report: SlotReport) => void) {
    const match = new Match(order.setup);
    this.#match = match;
    this.#report = report;
    if (order.snapshot) match.restore(order.snapshot);
    const work = playLog(match, order.entries, order.tick);
    const { resumed, firstSequence, patternCells } = order;
    const load = (): void => {
      if (!workBriefly(work)) return void timers.after(0, load);
      match.clearEvents();
      report({ type: 'loaded', layout: match.layout });
      this.#live = new LiveMatch(match, { timers, report, resumed, firstSequence, patternCells });
      for (const early of this.#early.splice(0)) this.obey(early);
    };
    load();
  }

  get boardBytes(): number {
    return this.#match.universe.view('all').planes.memory.words.byteLength;
  }

  checkpointIfChanged(): void {
    this.#live?.checkpointIfChanged();
  }

  obey(order: MatchOrder): void {
    const live = this.#live;
    if (!live) return void this.#early.push(order);
    switch (order.type) {
      case 'show': {
        const watcher = new ReportingWatcher(order.watcher, order.forms, this.#report);
        this.#watchers.set(order.watcher, watcher);
        return live.show(watcher, order.seat, order.viewer);
      }
      case 'hide':
        live.hide(this.#watchers.get(order.watcher)!);
        return void this.#watchers.delete(order.watcher);
      case 'keyframe':
        return live.sendKeyframe(this.#watchers.get(order.watcher)!);
      case 'bots':
        return live.setBots(order.levels);
      case 'submit':
        return live.submit(order);
      case 'confirm':
        return live.confirm(order.request, order.generation);
      case 'cancel':
        return live.cancelQueued(order.seat);
      case 'checkpoint':
        return live.checkpoint();
    }
  }
}

/** Stands for a connection, which only the socket thread can write to. */
class ReportingWatcher implements Watcher {
  readonly forms: AcceptedForms;
  readonly #id: number;
  readonly #report: (report: SlotReport) => void;

  constructor(id: number, forms: AcceptedForms, report: (report: SlotReport) => void) {
    this.#id = id;
    this.forms = forms;
    this.#report = report;
  }

  sendTogether(messages: readonly Buffer[]): void {
    this.#report({ type: 'send', watchers: [this.#id], messages });
  }

  chargeKeyframe(ms: number): void {
    this.#report({ type: 'keyframe-cost', watcher: this.#id, ms });
  }
}
