namespace TransientFlow.Calculators;

public sealed record Group(int Order, string Title)
{
    internal static Group Composition { get; } = new(1, "Composition");

    internal static Group Oil { get; } = new(2, "Oil properties");

    internal static Group Water { get; } = new(3, "Produced water");

    internal static Group Liquid { get; } = new(4, "Liquid lines");

    internal static Group Gas { get; } = new(5, "Gas lines and wells");

    internal static Group Friction { get; } = new(6, "Friction");

    internal static Group TwoPhase { get; } = new(7, "Gathering lines");
}

/// <summary>Every calculator in this assembly, by group and then by name.</summary>
public static class Catalogue
{
    public static IReadOnlyList<Calculator> All { get; } =
    [
        .. from type in typeof(Catalogue).Assembly.GetTypes()
           where type.IsSubclassOf(typeof(Calculator)) && !type.IsAbstract
           let calculator = (Calculator)Activator.CreateInstance(type, new InputList())!
           orderby calculator.Group.Order, calculator.Name
           select calculator,
    ];

    public static Calculator? Find(string name) => All.FirstOrDefault(calculator => calculator.Name == name);
}
