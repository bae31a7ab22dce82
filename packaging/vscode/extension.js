const vscode = require("vscode");

let client;

function languageClient() {
  try {
    return require("vscode-languageclient/node").LanguageClient;
  } catch {
    return undefined;
  }
}

exports.activate = (context) => {
  const LanguageClient = languageClient();
  if (!LanguageClient) {
    vscode.window.showInformationMessage(
      `To have specs checked as you type, run "npm install" in ${context.extensionPath}.`);
    return undefined;
  }
  const command = vscode.workspace.getConfiguration("railproof").get("command");
  client = new LanguageClient("railproof", "railproof", { command, args: ["lsp"] },
                              { documentSelector: [{ language: "rail" }] });
  return client.start();
};

exports.deactivate = () => client?.stop();
