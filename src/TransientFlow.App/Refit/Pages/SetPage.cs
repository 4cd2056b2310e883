using TransientFlow.App.Api;
using TransientFlow.App.Web.Shared;
using TransientFlow.Reports;

namespace TransientFlow.App.Refit.Pages;

/// <summary>One version of a set, beside the one in use.</summary>
internal sealed class SetPage(SetStore sets, ActiveSets active) : LinePage
{
    public SetVersion Version { get; private set; } = null!;

    public SetView View { get; private set; } = null!;

    public bool IsInUse { get; private set; }

    public async Task OnGetAsync(string id)
    {
        var cancellation = HttpContext.RequestAborted;
        (Version, var set) = await sets.FindAsync(Line, id, cancellation)
            ?? throw Problems.NotFound($"This line has no coefficient set '{id}'.");
        var inUse = await active.FindAsync(Line, Version.Subject, cancellation);
        IsInUse = inUse?.Version.Version == Version.Version;
        View = new SetView(Line, Version.Name.Capitalised(), set, IsInUse ? null : RefitOutcome.InUse(inUse));
    }
}
