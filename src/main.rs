//! The `reckon` command.

fn main() -> std::process::ExitCode {
    reckon::main()
}
