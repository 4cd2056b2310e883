using Microsoft.AspNetCore.Mvc;
using Microsoft.OpenApi;

namespace TransientFlow.App.Api;

/// <summary>For routes that read their body themselves.</summary>
internal static class RawBodies
{
    /// <summary>Describes the body without insisting on its content type, as Accepts would: curl and InfluxDB clients send all kinds.</summary>
    public static RouteHandlerBuilder WithRawBody(this RouteHandlerBuilder route, string contentType, string description) =>
        route.AddOpenApiOperationTransformer((operation, _, _) =>
        {
            var schema = new OpenApiSchema { Type = JsonSchemaType.String, Format = contentType == "application/octet-stream" ? "binary" : null };
            operation.RequestBody = new OpenApiRequestBody
            {
                Required = true,
                Description = description,
                Content = new Dictionary<string, OpenApiMediaType> { [contentType] = new() { Schema = schema } },
            };
            return Task.CompletedTask;
        });

    public static RouteHandlerBuilder LimitBody(this RouteHandlerBuilder route, long bytes) => route.WithMetadata(new RequestSizeLimitAttribute(bytes));
}
