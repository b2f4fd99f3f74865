// Alerts a viewer that their turn has come, with sound, vibration and a notification. A browser may lack or forbid any
// of these, but the "You're next" banner in call.tsx shows regardless.

/** Whether this viewer is waiting for their turn. The page must not reload then, or the alert would be muted. */
export const turn = { awaited: false };

let audio: AudioContext | undefined;

/**
 * Enables the alert's sound. Call it from a click or a submit, because browsers allow sound only after a user gesture.
 */
export function allowSound(): void {
  if (typeof AudioContext === "undefined") return;
  audio ??= new AudioContext();
  void audio.resume();
}

function ringBell(): void {
  if (audio?.state !== "running") return;
  const now = audio.currentTime;
  const bell = new OscillatorNode(audio, { type: "triangle", frequency: 880 });
  const volume = new GainNode(audio);
  for (const strike of [now, now + 0.3]) {
    volume.gain.setValueAtTime(0.3, strike).exponentialRampToValueAtTime(0.001, strike + 0.29);
  }
  bell.connect(volume).connect(audio.destination);
  bell.start();
  bell.stop(now + 0.6);
}

export function mayAskToNotify(): boolean {
  return typeof Notification !== "undefined" && Notification.permission === "default";
}

export async function askToNotify(): Promise<void> {
  if (typeof Notification !== "undefined") await Notification.requestPermission();
}

export function raiseAlarm(title: string, body: string): void {
  navigator.vibrate?.([200, 100, 200]);
  ringBell();
  if (typeof Notification === "undefined") return;
  try {
    if (Notification.permission === "granted") new Notification(title, { body });
  } catch {
    // Go without a notification. Chrome on Android throws here, because it allows them only from a service worker.
  }
}
