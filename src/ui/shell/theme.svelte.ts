import { MediaQuery } from 'svelte/reactivity';
import { remembered } from '../kit/remembered.ts';

export type ThemeChoice = 'system' | 'light' | 'dark';

const KEY = 'hushcut-theme';

class Theme {
  choice = $state<ThemeChoice>('system');
  readonly #systemIsDark = new MediaQuery('(prefers-color-scheme: dark)');

  get dark(): boolean {
    return this.choice === 'system' ? this.#systemIsDark.current : this.choice === 'dark';
  }

  restore(): void {
    const stored = remembered((storage) => storage.getItem(KEY));
    if (stored === 'light' || stored === 'dark') this.choose(stored);
  }

  choose(choice: ThemeChoice): void {
    document.documentElement.dataset.theme = choice;
    this.choice = choice;
    remembered((storage) => storage.setItem(KEY, choice));
  }
}

export const theme = new Theme();
