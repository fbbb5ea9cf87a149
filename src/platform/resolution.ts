// Chooses how many pixels to draw from the times between frames alone, since few phones will time their GPU.

/** Each step draws a fifth fewer pixels, and the last has half the full width. */
export const LAST_STEP = 6;

/** A faster screen is not worth a softer picture. */
const GOAL = 1000 / 60; // ms
/** Frames are judged in spells of at least this long, and this many. All waits are counted in spells. */
const SPELL = 600; // ms
const SPELL_FRAMES = 6;
/** Frames that still show the cost of a resize, or of whatever came before them. */
const UNSETTLED_FRAMES = 3;
/** Undrawn frames that must keep the same pace for it to be the screen's own. */
const STEADY_FRAMES = 6;
/** A spell is slow at this many times the goal: below about 56 frames a second. */
const LATE = 1.06;
/** Paces within this ratio of each other are taken for the same. */
const SAME = 1.12;
const CLEARLY = 1.3;
/** The newest spell's share in the wander, and how many wanders a difference must exceed. */
const WANDER_WEIGHT = 0.1;
const DOUBT = 4;
/** A GPU on the edge of being late wanders this much, and must not be excused for it. */
const USUAL_WANDER = 0.08;
const SHORTEST_WAIT = 4;
const LONGEST_WAIT = 100;

/**
 * Slow frames lower the resolution until they are on time. If even the last step doesn't bring that about, the pixels
 * that made no difference are given back, and that pace is put up with: it is a power-saving cap, or the processor's.
 * A screen hides any time to spare, so the only way up is to try, and each try that fails makes the next wait longer.
 */
export class Resolution {
  /** From 0, the full resolution, to `LAST_STEP`. */
  step = 0;

  private frames = -UNSETTLED_FRAMES;
  private total = 0;
  private longest = 0;
  private steadyFrames = 0;
  private steadyPace = 0;

  /** The time between frames that is as good as can be had. */
  private goal = GOAL;
  /** How far the pace moves by itself from one spell to the next, as a logarithm. Less than this means nothing. */
  private wander = 0;
  private lastPace = 0;
  /** Spells in a row that were slow, on time, and well ahead of the goal. */
  private slow = 0;
  private onTime = 0;
  private ahead = 0;
  /** The pace at each step of the descent that is under way. */
  private readonly paces = new Float64Array(LAST_STEP + 1);
  /** Where it is heading, while it gives back pixels that made no difference. */
  private returnTo = LAST_STEP;
  private hasRisen = false;
  private riseWait = SHORTEST_WAIT;
  /** After a descent that gained nothing: the spells left before another may begin, and how many there were. */
  private held = 0;
  private holdWait = SHORTEST_WAIT;

  /** The share of the full width and height to draw. */
  get scale(): number {
    return 0.5 ** (this.step / LAST_STEP);
  }

  /** Takes the time from the last frame to this one, and whether the last one was drawn. */
  follow(milliseconds: number, wasDrawn: boolean): void {
    if (!(milliseconds > 0)) return;
    if (!wasDrawn) return this.followIdle(milliseconds);
    this.steadyFrames = 0;
    if (++this.frames <= 0) return;
    this.total += milliseconds;
    this.longest = Math.max(this.longest, milliseconds);
    // The longest frame is left out, since it may be a hitch or a spell in the background.
    const counted = this.total - this.longest;
    if (counted < SPELL || this.frames < SPELL_FRAMES) return;
    const step = this.judge(counted / (this.frames - 1));
    this.beginSpell(step !== this.step);
    this.step = step;
  }

  /** Another scene has another cost, so the tries that failed say nothing about it. */
  forgetTries(): void {
    this.riseWait = SHORTEST_WAIT;
    this.hasRisen = false;
    this.slow = this.held = 0;
    this.beginSpell(true);
  }

  /** With nothing to draw, as while loading or paused, frames come as fast as the screen allows. */
  private followIdle(milliseconds: number): void {
    this.slow = 0;
    this.beginSpell(true);
    if (milliseconds > this.steadyPace * SAME || milliseconds * SAME < this.steadyPace) {
      this.steadyPace = milliseconds;
      this.steadyFrames = 0;
    }
    if (++this.steadyFrames === STEADY_FRAMES) this.goal = Math.max(GOAL, this.steadyPace);
  }

  private beginSpell(isUnsettled: boolean): void {
    this.frames = isUnsettled ? -UNSETTLED_FRAMES : 0;
    this.total = this.longest = 0;
    if (isUnsettled) this.lastPace = 0;
  }

  /** Gives the step for the next spell. */
  private judge(pace: number): number {
    const { step } = this;
    if (step > this.returnTo) return Math.max(this.returnTo, step - 2);
    this.returnTo = LAST_STEP;
    this.held--;
    if (this.lastPace) this.wander += (Math.abs(Math.log(pace / this.lastPace)) - this.wander) * WANDER_WEIGHT;
    this.lastPace = pace;
    const doubt = Math.exp(DOUBT * Math.max(0, this.wander - USUAL_WANDER));
    this.ahead = pace * CLEARLY < this.goal || pace < GOAL * LATE ? this.ahead + 1 : 0;
    if (this.ahead >= SHORTEST_WAIT) this.goal = pace < GOAL * LATE ? GOAL : pace;

    const isOnTrial = this.hasRisen && this.onTime < SHORTEST_WAIT;
    const margin = this.goal < GOAL * LATE ? LATE : isOnTrial || this.slow > 1 ? SAME : CLEARLY;
    if (pace < this.goal * margin * doubt) return this.considerRising();
    this.onTime = 0;
    if (isOnTrial) return this.fallBack();
    if (this.held > 0) return step;
    if (!this.slow++) this.paces.fill(Infinity);
    const isClear = pace > this.goal * CLEARLY;
    // One burst of hitches can make two spells a little slow.
    if (this.slow < (isClear ? 2 : 3)) return step;
    if (this.hasRisen) return this.fallBack();
    this.paces[step] = pace;
    return step < LAST_STEP ? Math.min(LAST_STEP, step + (isClear ? 2 : 1)) : this.giveBack(pace, doubt);
  }

  private considerRising(): number {
    this.slow = 0;
    if (++this.onTime < (this.hasRisen ? SHORTEST_WAIT : this.riseWait)) return this.step;
    if (!this.step) {
      if (this.onTime === LONGEST_WAIT) this.forgetTries();
      return 0;
    }
    this.onTime = 0;
    this.hasRisen = true;
    return this.step - 1;
  }

  private fallBack(): number {
    this.hasRisen = false;
    this.riseWait = Math.min(LONGEST_WAIT, 3 * this.riseWait);
    return this.step + 1;
  }

  private giveBack(pace: number, doubt: number): number {
    this.returnTo = 0;
    while (this.paces[this.returnTo] > pace * SAME * doubt) this.returnTo++;
    this.goal = Math.max(pace, this.paces[this.returnTo]);
    this.slow = 0;
    if (this.returnTo < LAST_STEP) this.held = this.holdWait = Math.min(2 * LONGEST_WAIT, 3 * this.holdWait);
    return Math.max(this.returnTo, LAST_STEP - 2);
  }
}
