import './lib/no-eval.ts';
import '@fontsource-variable/inter/wght.css';
import './styles/tokens.css';
import './styles/base.css';
import './styles/controls.css';
import { createPinia } from 'pinia';
import { createApp } from 'vue';
import ConsoleFrame from './frame/ConsoleFrame.vue';
import { router } from './frame/router.ts';
import { useNotices } from './stores/notices.ts';

// Unclaimed, a dropped file would replace the console.
for (const type of ['dragover', 'drop'] as const) {
  addEventListener(type, (event) => event.dataTransfer?.types.includes('Files') && event.preventDefault());
}

const app = createApp(ConsoleFrame).use(createPinia()).use(router);
app.config.errorHandler = (error) => {
  console.error(error);
  useNotices().fail('Something went wrong', error);
};
app.mount('#app');
