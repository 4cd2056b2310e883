namespace TransientFlow.Calculators.Inputs;

/// <summary>A column where it stands in a table, with the unit of its heading. It warns once, and not for each cell.</summary>
internal sealed record PlacedColumn(NumberInput Column, int Index, string Unit)
{
    private bool warned;

    public Quantity Read(string cell, Action<string> warn)
    {
        var unit = Unit;
        if (unit == "" && Column.Dimensions[0].Find("") is null && QuantityText.IsBare(cell))
        {
            unit = Column.Dimensions[0].Customary.Symbol;
            WarnOnce(
                $"the column '{Column.Name}' states no unit, so it is taken in {unit}. To state one, head it '{Column.Name} [{unit}]'.");
        }

        return cell == "" ? throw new InputException("the cell is empty.") : Column.Read(NumberInput.WithUnit(cell, unit), WarnOnce);

        void WarnOnce(string warning)
        {
            if (!warned)
            {
                warned = true;
                warn(warning);
            }
        }
    }
}
