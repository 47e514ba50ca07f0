// The game's sounds, as a few soft notes each. All lie in one pentatonic scale, so that any two sound well together.

/** Semitones above middle C, seconds from the start, and seconds to die away. */
type Note = readonly [pitch: number, start: number, length: number];

interface Sound {
  readonly notes: readonly Note[];
  readonly loudness: number;
  readonly wave?: OscillatorType;
  /** Each note slides by this many semitones. */
  readonly slide?: number;
}

function run(pitches: readonly number[], gap: number, length: number): Note[] {
  return pitches.map((pitch, at) => [pitch, at * gap, at === pitches.length - 1 ? 2 * length : length]);
}

// A phone's speaker gives little below 500 Hz, so each sound has a note above that.
export const SOUNDS = {
  placed: { notes: [[12, 0, 0.12]], loudness: 0.6, slide: 7 },
  'well-lit': { notes: run([7, 12, 16, 19], 0.07, 0.35), loudness: 0.55 },
  'well-lost': { notes: run([16, 9, 4], 0.12, 0.3), loudness: 0.7, wave: 'triangle' },
  raided: { notes: run([2, 14], 0.08, 0.25), loudness: 0.6, wave: 'triangle' },
  'hit-given': { notes: [[16, 0, 0.2]], loudness: 0.7, wave: 'triangle', slide: -5 },
  'hit-taken': { notes: run([12, -8], 0.02, 0.25), loudness: 0.9, wave: 'triangle', slide: -12 },
  threat: { notes: run([21, 21, 21], 0.14, 0.12), loudness: 0.55 },
  gift: { notes: run([19, 24], 0.06, 0.15), loudness: 0.4 },
  'match-found': { notes: run([24, 19, 24, 28], 0.16, 0.5), loudness: 0.75 },
  victory: { notes: run([0, 4, 7, 12, 16, 19], 0.11, 0.7), loudness: 0.55, wave: 'triangle' },
  defeat: { notes: run([12, 9, 4, 0], 0.22, 0.7), loudness: 0.6, wave: 'triangle' },
  ended: { notes: run([14, 9, 14], 0.18, 0.6), loudness: 0.55 },
} as const satisfies Record<string, Sound>;

export type SoundName = keyof typeof SOUNDS;

const MIDDLE_C_HZ = 261.63;
/** At full volume. It leaves room for several sounds at once. */
const PEAK_GAIN = 0.3;
/** A quicker start would click. */
const ATTACK_SECONDS = 0.008;

const LIMIT = { knee: 0.6, bend: 0.35, loudest: 3, steps: 256 };
const limiters = new WeakMap<BaseAudioContext, AudioNode>();

/**
 * Many sounds in one instant would clip at full volume. This leaves the signal alone up to `knee`, and bends the rest to
 * stay under 1. A compressor would do, but it swallows the first note after it is made.
 */
function limiterOf(audio: BaseAudioContext): AudioNode {
  let limiter = limiters.get(audio);
  if (!limiter) {
    const { knee, bend, loudest, steps } = LIMIT;
    const curve = Float32Array.from({ length: 2 * steps + 1 }, (_, at) => {
      const level = loudest * (at / steps - 1);
      const over = Math.abs(level) - knee;
      return over <= 0 ? level : Math.sign(level) * (knee + bend * Math.tanh(over / bend));
    });
    limiter = new GainNode(audio, { gain: 1 / loudest });
    limiter.connect(new WaveShaperNode(audio, { curve })).connect(audio.destination);
    limiters.set(audio, limiter);
  }
  return limiter;
}

function hertzOf(pitch: number): number {
  return MIDDLE_C_HZ * 2 ** (pitch / 12);
}

/** `volume` is above 0, and at most 1. */
export function scheduleSound(audio: BaseAudioContext, name: SoundName, volume: number): void {
  const { notes, loudness, wave = 'sine', slide = 0 }: Sound = SOUNDS[name];
  // Squared, so that the slider feels even to the ear.
  const peak = PEAK_GAIN * loudness * volume ** 2;
  for (const [pitch, delay, length] of notes) {
    const start = audio.currentTime + delay;
    const tone = new OscillatorNode(audio, { type: wave });
    const envelope = new GainNode(audio, { gain: 0 });
    tone.frequency.setValueAtTime(hertzOf(pitch), start);
    tone.frequency.exponentialRampToValueAtTime(hertzOf(pitch + slide), start + length);
    envelope.gain.setValueAtTime(0, start);
    envelope.gain.linearRampToValueAtTime(peak, start + ATTACK_SECONDS);
    envelope.gain.exponentialRampToValueAtTime(peak / 500, start + length);
    tone.connect(envelope).connect(limiterOf(audio));
    tone.start(start);
    tone.stop(start + length);
  }
}
