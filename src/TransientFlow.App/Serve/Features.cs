namespace TransientFlow.App.Serve;

/// <summary>Every part of the service.</summary>
internal static class Features
{
    public static IReadOnlyList<IFeature> All() =>
    [
        .. typeof(Features).Assembly.GetTypes()
            .Where(type => type.IsClass && type.IsAssignableTo(typeof(IFeature)))
            .OrderBy(type => type.FullName, StringComparer.Ordinal)
            .Select(type => (IFeature)Activator.CreateInstance(type)!),
    ];
}
