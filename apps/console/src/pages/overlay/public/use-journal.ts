import type { UseQueryResult } from '@tanstack/react-query';
import { useParams } from 'react-router';
import { type Read, useRead } from '../../../api/use-read';

/** The journal that the page's address names, and the parameter with which the API is asked about it. */
export function useJournal(): [UseQueryResult<Read<'/api/v1/overlay/{journal}'>>, { journal: string }] {
  const path = { journal: useParams().journal ?? '' };
  return [useRead('/api/v1/overlay/{journal}', { path }), path];
}
