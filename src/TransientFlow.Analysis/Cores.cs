namespace TransientFlow.Analysis;

/// <summary>Spreads independent pieces of work over the cores. The results keep their order.</summary>
/// <param name="all">False keeps the work on the calling thread, as suits the many small analyses of live lines.</param>
internal readonly struct Cores(bool all)
{
    public TResult[] Map<T, TResult>(IReadOnlyList<T> items, Func<T, TResult> work)
    {
        var results = new TResult[items.Count];
        var options = new ParallelOptions { MaxDegreeOfParallelism = all ? Environment.ProcessorCount : 1 };
        Parallel.For(0, results.Length, options, i => results[i] = work(items[i]));
        return results;
    }
}
