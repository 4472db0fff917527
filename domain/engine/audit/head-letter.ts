import { formatLink, type Head, headFileOf } from './head.ts';
import { provenanceOf } from './signature.ts';

/** The words of the daily message. They repeat the link, for a mail system that strips attachments. */
export function headLetterOf(head: Head, day: string) {
  const { fingerprint } = provenanceOf(head, null);
  const { name, content } = headFileOf(head);
  const check = `countersign verify --head ${name}`;
  const signing = fingerprint
    ? `It is signed with the key ${fingerprint}. Check it with the public key that you already hold:\n${check} --key countersign-public-key.pem`
    : `It is NOT SIGNED. ${head.unsignedBecause} Tell whoever runs the server. To check the books against it:\n${check}`;
  const paragraphs = [
    `Attached is the head of the hash chain of ${head.institution}. It stands for every record up to ${head.exportedAt}.`,
    formatLink(head),
    'Keep this message. If any of those records is ever changed or dropped, the books will no longer match it.',
    signing,
  ];
  return {
    subject: `${fingerprint ? 'Signed' : 'Unsigned'} head of the books of ${head.institution}, ${day}`,
    text: `${paragraphs.join('\n\n')}\n`,
    attachments: [{ filename: name, contentType: 'application/json', content }],
  };
}
