// Files that hold secrets by their kind.
import ignore from 'ignore';
import { textOf, type Content } from '../../base/content.ts';

const KEYS = '*.pem *.key *.p8 *.p12 *.pfx *.jks *.keystore *.ppk *.kdbx *.gpg *.ovpn';
const SSH_KEYS = 'id_rsa* id_dsa* id_ecdsa* id_ed25519*';
const ENV_FILES = '.env .env.* *.env .envrc .Renviron .dev.vars local.settings.json';
const CREDENTIALS = `secret secrets secret.* secrets.* *[-_.]secret.* *[-_.]secrets.* client_secret*
  credentials credentials.* *credentials*.json creds.* token.json token.pickle token.txt
  api_key* api-key* apikey* passwords.* *service*account*.json *adminsdk*.json
  .npmrc .yarnrc.yml .pypirc .netrc _netrc .pgpass .htpasswd .git-credentials .httr-oauth
  .aws/ .ssh/ kubeconfig *.tfvars *.tfstate *.tfstate.*`;

const names = ignore({ allowRelativePaths: true }).add(
  [KEYS, SSH_KEYS, ENV_FILES, CREDENTIALS].join(' ').split(/\s+/),
);

/** In JSON, as in the keys of Google's service accounts, the line ends are escaped. */
const PRIVATE_KEY = /-----BEGIN [A-Z ]*PRIVATE KEY-----(\s|\\[rn])+[\w+/]{40}/;
const LARGEST_KEY_FILE = 20_000;

/** What a download, a file manager or a backup adds to a name: `token (1).json`, `prod.env.bak`. */
const COPY_MARKS =
  /(?<=[^/ ])( ?\(\d+\)|( -)? copy| \d{1,2}|\.(bak|backup|old|orig|save))+(?=(\.\w+)?$)/gi;

export function hasSecretName(path: string): boolean {
  return names.ignores(path) || names.ignores(path.replace(COPY_MARKS, ''));
}

export function holdsPrivateKey(content: Content): boolean {
  return content.length < LARGEST_KEY_FILE && PRIVATE_KEY.test(textOf(content));
}
