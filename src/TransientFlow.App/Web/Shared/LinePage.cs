using Microsoft.AspNetCore.Mvc.RazorPages;
using TransientFlow.Analysis.Lines;

namespace TransientFlow.App.Web.Shared;

/// <summary>A page of the line that <c>{line}</c> in its route names. The layout gives it the line's title and tabs.</summary>
internal abstract class LinePage : PageModel
{
    public Line Line
    {
        get => field ?? throw new InvalidOperationException("The line is known only once a handler runs.");
        protected set;
    }
}
