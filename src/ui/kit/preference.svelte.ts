import { remembered } from './remembered.ts';

/** A switch that this device remembers. */
export class Preference {
  #isOn: boolean;

  constructor(
    private readonly key: string,
    usual: boolean,
  ) {
    const stored = remembered((storage) => storage.getItem(key));
    this.#isOn = $state(stored ? stored === 'on' : usual);
  }

  get isOn(): boolean {
    return this.#isOn;
  }

  set isOn(on: boolean) {
    this.#isOn = on;
    remembered((storage) => storage.setItem(this.key, on ? 'on' : 'off'));
  }
}
