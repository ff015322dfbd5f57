//! The man page and the shells' completions.

use clap::CommandFactory;
use clap_complete::Shell;
use clap_mangen::Man;

use super::arguments::{Arguments, Target};

pub fn generate(target: Target) -> String {
    let mut command = Arguments::command();
    let shell = match target {
        Target::Man => return man_page(command),
        Target::Bash => Shell::Bash,
        Target::Zsh => Shell::Zsh,
        Target::Fish => Shell::Fish,
        Target::Powershell => Shell::PowerShell,
    };
    let mut text = Vec::new();
    clap_complete::generate(shell, &mut command, "reckon", &mut text);
    String::from_utf8_lossy(&text).into_owned()
}

/// One page, with the workbench's flags as a section where clap would refer to a second page.
fn man_page(mut command: clap::Command) -> String {
    command.build();
    let (page, mut text) = (Man::new(command.clone()), Vec::new());
    // Writing to memory cannot fail.
    for section in [
        Man::render_title,
        Man::render_name_section,
        Man::render_synopsis_section,
        Man::render_options_section,
    ] {
        _ = section(&page, &mut text);
    }
    let mut text = String::from_utf8_lossy(&text).into_owned();
    for subcommand in command.get_subcommands() {
        let mut options = Vec::new();
        _ = Man::new(subcommand.clone()).render_options_section(&mut options);
        let about = subcommand.get_about().map(ToString::to_string).unwrap_or_default();
        let heading = format!(".SH \"RECKON {}\"\n{about}.", subcommand.get_name().to_uppercase());
        text += &String::from_utf8_lossy(&options).replacen(".SH OPTIONS", &heading, 1);
    }
    for (title, body) in
        [command.get_before_help(), command.get_after_help()].into_iter().flatten().filter_map(titled)
    {
        let fill = if body.contains('\n') { ".nf\n" } else { "" };
        text += &format!(
            ".SH \"{}\"\n{fill}{}\n.fi\n",
            title.to_uppercase(),
            body.trim_start_matches([' ']).trim_matches('\n').replace('-', "\\-").replace('\'', "\\(aq")
        );
    }
    text
}

/// Splits `Examples: …` into its title and the rest.
fn titled(text: &clap::builder::StyledStr) -> Option<(String, String)> {
    text.to_string().split_once(':').map(|(title, body)| (title.to_owned(), body.to_owned()))
}
