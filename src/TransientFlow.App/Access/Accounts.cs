using System.Text.RegularExpressions;
using Microsoft.EntityFrameworkCore;
using NodaTime;
using TransientFlow.Storage;
using TransientFlow.Storage.Schema;

namespace TransientFlow.App.Access;

/// <summary>Makes, changes and removes accounts and tokens.</summary>
internal sealed partial class Accounts(Database database, IClock clock)
{
    public const int ShortestPassword = 10;

    public async Task<List<AccountRow>> ListAsync()
    {
        await using var db = database.Open();
        return await db.Accounts.OrderBy(account => account.Name).ToListAsync();
    }

    public Task AddAsync(string name, string role, string password)
    {
        var account = new AccountRow
        {
            Name = Checked(name),
            Role = role,
            PasswordHash = Hash(password),
            SecurityStamp = Secrets.NewStamp(),
            CreatedAt = clock.Now(),
        };
        return database.WriteAsync(async db => await db.Accounts.FindAsync(account.Name) is null
            ? db.Add(account)
            : throw new InputException(
                $"There is already an account '{account.Name}'. Change it with 'account role' or 'account password'."));
    }

    public Task SetRoleAsync(string name, string role) => database.WriteAsync(async db => (await FindAsync(db, name)).Role = role);

    /// <summary>Also ends the account's sessions.</summary>
    public Task SetPasswordAsync(string name, string password)
    {
        var hash = Hash(password);
        return database.WriteAsync(async db =>
        {
            var account = await FindAsync(db, name);
            (account.PasswordHash, account.SecurityStamp) = (hash, Secrets.NewStamp());
        });
    }

    public Task RemoveAsync(string name) => database.WriteAsync(async db => db.Remove(await FindAsync(db, name)));

    public async Task<List<TokenRow>> ListTokensAsync()
    {
        await using var db = database.Open();
        return await db.Tokens.OrderBy(token => token.Name).ToListAsync();
    }

    /// <summary>Returns the token itself, which is not kept.</summary>
    public async Task<string> AddTokenAsync(string name, string? lineId)
    {
        var secret = Secrets.NewToken();
        var token = new TokenRow { Name = Checked(name), Hash = Secrets.HashToken(secret), LineId = lineId, CreatedAt = clock.Now() };
        await database.WriteAsync(async db => await db.Tokens.FindAsync(token.Name) is null
            ? db.Add(token)
            : throw new InputException($"There is already a token '{token.Name}'. Remove it first, or choose another name."));
        return secret;
    }

    /// <summary>The lines that a token can be tied to.</summary>
    public async Task<List<string>> LineIdsAsync()
    {
        await using var db = database.Open();
        return await db.Lines.Select(line => line.LineId).Distinct().OrderBy(id => id).ToListAsync();
    }

    public Task RemoveTokenAsync(string name) => database.WriteAsync(async db => db.Remove(
        await db.Tokens.FindAsync(Secrets.Normalised(name))
            ?? throw new InputException($"There is no token '{name}'. See 'transientflow token list'.")));

    private static async Task<AccountRow> FindAsync(RecordsDb db, string name) =>
        await db.Accounts.FindAsync(Secrets.Normalised(name))
            ?? throw new InputException($"There is no account '{name}'. See 'transientflow account list'.");

    private static string Hash(string password) => password.Length >= ShortestPassword
        ? Secrets.HashPassword(password)
        : throw new InputException($"The password is too short. Use at least {ShortestPassword} characters.");

    private static string Checked(string name) =>
        Secrets.Normalised(name) is not Users.LocalName and var normalised && NamePattern().IsMatch(normalised)
            ? normalised
            : throw new InputException(
                $"'{name}' cannot be a name. Use up to 64 letters, digits and . _ - @, and not '{Users.LocalName}'.");

    [GeneratedRegex(@"^[\p{L}\p{N}][\p{L}\p{N}._@-]{0,63}\z")]
    private static partial Regex NamePattern();
}
