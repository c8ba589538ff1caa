import { createContext, untrack } from 'svelte';
import type { Edit } from '../../edit/edit.ts';
import { divide } from '../../edit/parts.ts';
import { makePlan, type Plan } from '../../edit/plan.ts';
import { tickOfFrame } from '../../edit/time-map.ts';
import type { TrimSettings } from '../../edit/trim.ts';
import { nearestTick, secondsOf, tickAt, type SourceTime } from '../../geometry/time.ts';
import { durationOf, type Description, type Recording } from '../../media/description.ts';
import { Findings } from '../find/findings.svelte.ts';
import { Following } from '../find/following.svelte.ts';
import { Scanner } from '../find/scanner.svelte.ts';
import { Words } from '../find/words.svelte.ts';
import { Redactions } from '../redactions/redactions.svelte.ts';
import { Speech } from '../speech/speech.svelte.ts';
import { Playhead } from '../stage/playhead.svelte.ts';
import { Viewport } from '../stage/viewport.svelte.ts';
import { Cutting } from '../timeline/cutting.svelte.ts';
import { TimeWindow } from '../timeline/time-window.svelte.ts';
import { Analysis } from './analysis.svelte.ts';
import { History } from './history.svelte.ts';
import { Prompts } from './prompts.svelte.ts';
import type { Review } from './review.ts';

export type Panel = 'secrets' | 'boxes' | 'trim' | 'sound' | 'more';

/** One open recording: its edit, the plan that follows from it, and the state of each part of the screen. */
export class Editor implements Review {
  readonly description: Description;
  readonly duration: SourceTime;
  readonly history: History;
  readonly analysis: Analysis;
  readonly plan: Plan;
  readonly playhead: Playhead;
  readonly viewport: Viewport;
  readonly timeWindow: TimeWindow;
  readonly cutting: Cutting;
  readonly redactions: Redactions;
  readonly scanner: Scanner;
  readonly speech: Speech;
  readonly findings: Findings;
  readonly following: Following;
  readonly words: Words;
  readonly prompts = new Prompts();
  panel: Panel;
  showsShortcuts = $state(false);
  showsCheck = $state(false);
  /** Why the last thing that was asked for did not happen. */
  problem = $state<string | null>(null);

  constructor(
    readonly recording: Recording,
    opened: Edit,
  ) {
    const { description } = recording;
    this.description = description;
    this.duration = durationOf(description);
    this.history = new History(opened);
    this.analysis = new Analysis(recording, () => this.edit);

    // Each field is watched alone, so dragging a box does not divide the recording again.
    const trim = $derived(this.edit.trim);
    const fixedSegments = $derived(this.edit.fixedSegments);
    const overrides = $derived(this.edit.overrides);
    const splits = $derived(this.edit.splits);
    const bounds = $derived(this.edit.bounds);
    const division = $derived(
      divide(
        { ...opened, trim, fixedSegments, overrides, splits, bounds },
        this.analysis.signals,
        description,
      ),
    );
    this.plan = $derived.by(() => {
      const words = this.edit.captions && this.speech.words;
      return makePlan(this.edit, { ...this.analysis.signals, words }, description, division);
    });

    const { history, prompts } = this;
    const plan = (): Plan => this.plan;
    const showPanel = (panel: Panel): void => void (this.panel = panel);
    const onProblem = (message: string): void => void (this.problem = message);
    const playhead = new Playhead({ recording, edit: () => this.edit, plan, onProblem });
    this.playhead = playhead;
    this.viewport = new Viewport(description.picture ?? { width: 16, height: 9 });
    this.timeWindow = new TimeWindow(description);
    this.cutting = new Cutting({ description, history, playhead, plan });
    this.scanner = new Scanner({ recording, history, prompts });
    this.speech = new Speech({ recording, history, scanner: this.scanner });
    this.findings = new Findings({
      history,
      goTo({ time }) {
        playhead.pause();
        playhead.seek(tickAt(time, description.rate));
      },
      prompts,
      sought: this.scanner.sought,
    });
    this.redactions = new Redactions({
      description,
      history,
      playhead,
      viewport: this.viewport,
      cutting: this.cutting,
      showPanel,
      onProblem,
      say: (text) => prompts.say(text),
      findings: this.findings,
    });
    const isBusy = (): boolean =>
      playhead.playing || [this.scanner, this.analysis].some(({ task }) => task.progress !== null);
    this.following = new Following({ recording, history, playhead, prompts, onProblem, isBusy });
    this.words = new Words({ recording, history, playhead, following: this.following, prompts });
    this.panel = $state(this.scanner.isOn ? 'secrets' : 'trim');

    // A problem is out of date once the user has done something else.
    $effect(() => {
      void history.steps;
      this.problem = null;
    });

    // The result starts on a frame that is in it, unless the user has gone somewhere by then.
    let isPlaced = false;
    $effect(() => {
      if (isPlaced || this.analysis.pending) return;
      isPlaced = true;
      untrack(
        () =>
          playhead.tick === 0 &&
          !playhead.playing &&
          this.plan.frames > 0 &&
          playhead.seek(tickOfFrame(this.plan, 0)),
      );
    });
  }

  get edit(): Edit {
    return this.history.edit;
  }

  /** The detector that finds the pauses, be it chosen or picked. */
  get detector(): TrimSettings['detector'] {
    return this.plan.notice?.kind === 'speech-picked' ? 'vad' : this.edit.trim.detector;
  }

  /** Replaces some of the edit's fields, or all of them, as one undo step. */
  change(fields: Partial<Edit>, gesture?: string): void {
    this.history.amend(fields, gesture);
  }

  timeOf(tick: number): SourceTime {
    return secondsOf(tick, this.description.rate);
  }

  tickOf(time: SourceTime): number {
    return nearestTick(time, this.description.rate);
  }
}

export const [getEditor, setEditor] = createContext<Editor>();
