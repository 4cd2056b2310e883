using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.DataProtection;

namespace TransientFlow.App.Access;

internal static class AccessSetup
{
    public static void AddAccess(this WebApplicationBuilder builder)
    {
        builder.Services.AddDataProtection().UseEphemeralDataProtectionProvider();
        builder.Services.AddAuthentication(Users.LocalScheme).AddScheme<AuthenticationSchemeOptions, LocalHandler>(Users.LocalScheme, null);
        var viewer = new AuthorizationPolicyBuilder().RequireRole(Policies.Viewer).Build();
        var policies = builder.Services.AddAuthorizationBuilder().SetFallbackPolicy(viewer).SetDefaultPolicy(viewer);
        foreach (var name in Users.Roles.Append(Policies.Ingest))
        {
            policies.AddPolicy(name, policy => policy.RequireRole(name));
        }
    }

    public static void UseAccess(this WebApplication app)
    {
        app.UseAuthentication();
        app.UseAuthorization();
    }
}
