/** The parts of ECharts that the console uses, and the look that all its charts share. */
import { BarChart, CustomChart, HeatmapChart, LineChart, ScatterChart } from 'echarts/charts';
import {
  GridComponent,
  LegendComponent,
  MarkLineComponent,
  TooltipComponent,
  VisualMapComponent,
} from 'echarts/components';
import { use } from 'echarts/core';
import { CanvasRenderer } from 'echarts/renderers';
import { FONT, type Palette } from '../../stores/theme.ts';

export { init } from 'echarts/core';

use([BarChart, CustomChart, HeatmapChart, LineChart, ScatterChart, CanvasRenderer]);
use([GridComponent, LegendComponent, MarkLineComponent, TooltipComponent, VisualMapComponent]);

export function chartTheme(palette: Palette, series: string[]): object {
  const quiet = { color: palette.muted, fontSize: 11, fontFamily: FONT };
  const axis = {
    axisLine: { lineStyle: { color: palette['border-strong'] } },
    axisTick: { show: false },
    axisLabel: { ...quiet, hideOverlap: true },
    nameTextStyle: quiet,
    splitLine: { lineStyle: { color: palette.border } },
  };
  return {
    color: series,
    textStyle: { fontFamily: FONT, color: palette.text },
    grid: { left: 8, right: 16, top: 32, bottom: 4, outerBoundsMode: 'same', outerBoundsContain: 'all' },
    categoryAxis: axis,
    valueAxis: axis,
    legend: { top: 0, left: 4, bottom: 'auto', itemWidth: 16, itemHeight: 9, textStyle: { ...quiet, fontSize: 12 } },
    tooltip: {
      backgroundColor: palette.surface,
      borderColor: palette['border-strong'],
      textStyle: { color: palette.text, fontSize: 12, fontFamily: FONT },
    },
    line: { showSymbol: false, lineStyle: { width: 2 } },
    bar: { barMaxWidth: 36 },
    markLine: { symbol: 'none', lineStyle: { color: palette.muted }, label: quiet },
  };
}
