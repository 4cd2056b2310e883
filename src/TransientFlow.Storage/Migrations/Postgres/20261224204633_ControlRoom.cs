using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace TransientFlow.Storage.Migrations.Postgres
{
    /// <inheritdoc />
    internal partial class ControlRoom : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<double>(
                name: "MassT",
                table: "Rollups",
                type: "double precision",
                nullable: false,
                defaultValue: 0.0);

            migrationBuilder.AddColumn<int>(
                name: "OilSources",
                table: "Rollups",
                type: "integer",
                nullable: false,
                defaultValue: 0);

            migrationBuilder.AddColumn<double>(
                name: "StandardM3",
                table: "Rollups",
                type: "double precision",
                nullable: false,
                defaultValue: 0.0);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropColumn(
                name: "MassT",
                table: "Rollups");

            migrationBuilder.DropColumn(
                name: "OilSources",
                table: "Rollups");

            migrationBuilder.DropColumn(
                name: "StandardM3",
                table: "Rollups");
        }
    }
}
