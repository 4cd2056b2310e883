namespace TransientFlow.App.Worker;

internal static class WorkerServices
{
    /// <summary>Adds the catalogue of lines and the hosted analysis.</summary>
    public static IServiceCollection AddWorker(this IServiceCollection services) => services.AddSingleton<LineCatalog>();
}
