package org.regimen.workbench.data;

import java.util.List;
import org.eclipse.nebula.widgets.nattable.config.AbstractRegistryConfiguration;
import org.eclipse.nebula.widgets.nattable.config.CellConfigAttributes;
import org.eclipse.nebula.widgets.nattable.config.IConfigRegistry;
import org.eclipse.nebula.widgets.nattable.config.IEditableRule;
import org.eclipse.nebula.widgets.nattable.data.convert.DefaultDisplayConverter;
import org.eclipse.nebula.widgets.nattable.edit.EditConfigAttributes;
import org.eclipse.nebula.widgets.nattable.edit.action.KeyEditAction;
import org.eclipse.nebula.widgets.nattable.edit.action.MouseEditAction;
import org.eclipse.nebula.widgets.nattable.edit.editor.TextCellEditor;
import org.eclipse.nebula.widgets.nattable.grid.GridRegion;
import org.eclipse.nebula.widgets.nattable.layer.cell.ILayerCell;
import org.eclipse.nebula.widgets.nattable.painter.cell.TextPainter;
import org.eclipse.nebula.widgets.nattable.painter.cell.decorator.PaddingDecorator;
import org.eclipse.nebula.widgets.nattable.style.CellStyleAttributes;
import org.eclipse.nebula.widgets.nattable.style.DisplayMode;
import org.eclipse.nebula.widgets.nattable.style.HorizontalAlignmentEnum;
import org.eclipse.nebula.widgets.nattable.style.SelectionStyleLabels;
import org.eclipse.nebula.widgets.nattable.style.Style;
import org.eclipse.nebula.widgets.nattable.style.VerticalAlignmentEnum;
import org.eclipse.nebula.widgets.nattable.ui.binding.UiBindingRegistry;
import org.eclipse.nebula.widgets.nattable.ui.matcher.CellEditorMouseEventMatcher;
import org.eclipse.nebula.widgets.nattable.ui.matcher.KeyEventMatcher;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Display;
import org.regimen.workbench.ui.TextColour;

/** How the table looks, and how a cell is opened for editing. */
final class GridStyle extends AbstractRegistryConfiguration {
  private final DataEditorModel model;
  private final boolean editable;

  GridStyle(DataEditorModel model, boolean editable) {
    this.model = model;
    this.editable = editable;
  }

  @Override
  public void configureRegistry(IConfigRegistry registry) {
    registry.registerConfigAttribute(
        EditConfigAttributes.CELL_EDITABLE_RULE,
        editable ? IEditableRule.ALWAYS_EDITABLE : IEditableRule.NEVER_EDITABLE);
    registry.registerConfigAttribute(
        EditConfigAttributes.CELL_EDITOR,
        new TextCellEditor(true, true) {
          @Override
          public boolean openAdjacentEditor() {
            return false;
          }
        });

    registry.registerConfigAttribute(
        CellConfigAttributes.CELL_PAINTER, new PaddingDecorator(new TextPainter(), 0, 6, 0, 6));
    registry.registerConfigAttribute(
        CellConfigAttributes.GRID_LINE_COLOR, TextColour.rgb(0xDADDE1));
    registry.registerConfigAttribute(
        CellConfigAttributes.DISPLAY_CONVERTER, new DefaultDisplayConverter());
    registry.registerConfigAttribute(
        CellConfigAttributes.DISPLAY_CONVERTER,
        new ValueLabelConverter(),
        DisplayMode.NORMAL,
        GridLayers.NUMBER);
    registry.registerConfigAttribute(
        CellConfigAttributes.DISPLAY_CONVERTER,
        new DefaultDisplayConverter(),
        DisplayMode.EDIT,
        GridLayers.NUMBER);
    cells(registry);
    headers(registry);
  }

  private static void cells(IConfigRegistry registry) {
    Style plain = filled(0xFFFFFF);
    plain.setAttributeValue(CellStyleAttributes.FONT, Display.getCurrent().getSystemFont());
    plain.setAttributeValue(CellStyleAttributes.FOREGROUND_COLOR, TextColour.rgb(0x202124));
    plain.setAttributeValue(CellStyleAttributes.VERTICAL_ALIGNMENT, VerticalAlignmentEnum.MIDDLE);
    registry.registerConfigAttribute(
        CellConfigAttributes.CELL_STYLE, aligned(plain, HorizontalAlignmentEnum.LEFT));
    registry.registerConfigAttribute(
        CellConfigAttributes.CELL_STYLE, filled(0xD6E9F8), DisplayMode.SELECT);
    registry.registerConfigAttribute(
        CellConfigAttributes.CELL_STYLE,
        aligned(new Style(), HorizontalAlignmentEnum.RIGHT),
        DisplayMode.NORMAL,
        GridLayers.NUMBER);
    registry.registerConfigAttribute(
        CellConfigAttributes.CELL_STYLE, filled(0xFFD2CC), DisplayMode.NORMAL, GridLayers.FAULT);
    registry.registerConfigAttribute(
        CellConfigAttributes.CELL_STYLE, filled(0xF5A9A0), DisplayMode.SELECT, GridLayers.FAULT);
    registry.registerConfigAttribute(
        CellConfigAttributes.CELL_STYLE,
        filled(0xA9D1F0),
        DisplayMode.SELECT,
        SelectionStyleLabels.SELECTION_ANCHOR_STYLE);
  }

  private static void headers(IConfigRegistry registry) {
    for (DisplayMode mode : List.of(DisplayMode.NORMAL, DisplayMode.SELECT)) {
      Style style =
          aligned(
              filled(mode == DisplayMode.SELECT ? 0xCFD8E0 : 0xF1F3F4),
              HorizontalAlignmentEnum.CENTER);
      for (String region :
          List.of(GridRegion.COLUMN_HEADER, GridRegion.ROW_HEADER, GridRegion.CORNER)) {
        registry.registerConfigAttribute(
            CellConfigAttributes.CELL_PAINTER, new TextPainter(), mode, region);
        registry.registerConfigAttribute(CellConfigAttributes.CELL_STYLE, style, mode, region);
      }
    }
  }

  /** A single click only selects, as in a spreadsheet. */
  @Override
  public void configureUiBindings(UiBindingRegistry bindings) {
    bindings.registerKeyBinding(new KeyEventMatcher(SWT.NONE, SWT.F2), new KeyEditAction());
    bindings.registerKeyBinding(
        event ->
            !Character.isISOControl(event.character)
                && (event.stateMask & (SWT.CTRL | SWT.COMMAND | SWT.ALT)) == 0,
        new KeyEditAction());
    bindings.registerDoubleClickBinding(
        new CellEditorMouseEventMatcher(GridRegion.BODY), new MouseEditAction());
  }

  private static Style filled(int rgb) {
    Style style = new Style();
    style.setAttributeValue(CellStyleAttributes.BACKGROUND_COLOR, TextColour.rgb(rgb));
    return style;
  }

  private static Style aligned(Style style, HorizontalAlignmentEnum side) {
    style.setAttributeValue(CellStyleAttributes.HORIZONTAL_ALIGNMENT, side);
    return style;
  }

  /** Shows a code with its label. The cell holds the code alone. */
  private final class ValueLabelConverter extends DefaultDisplayConverter {
    @Override
    public Object canonicalToDisplayValue(ILayerCell cell, IConfigRegistry registry, Object value) {
      return value
          + model
              .loaded()
              .label(cell.getColumnIndex(), value.toString())
              .map(label -> " (" + label + ")")
              .orElse("");
    }
  }
}
